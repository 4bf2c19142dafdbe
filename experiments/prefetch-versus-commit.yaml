format: 1
name: PREFETCH versus COMMIT
question: What does COMMIT waste by copying private file mappings, and what happens on read-only code?
teaches: 'COMMIT acts as a write: it copies every private page, and is denied on read-only code. PREFETCH acts as a read.'
duration: 90s
seeds: 16

parameters:
  populate: prefetch
  prepare: commit
  memory: 768MiB
variants:
  PREFETCH: { populate: prefetch }
  COMMIT: { populate: commit }
  # RFC-0245's alternative changes every COMMIT, also the one that was meant to allocate the heap.
  COMMIT as a read (hypothetical): { populate: commit_as_read, prepare: commit_as_read }
sweep:
  memory: [448MiB, 512MiB, 576MiB, 768MiB]

system:
  memory: $memory
  wired: 100MiB

vmos:
  files: { kind: pager, size: { lognormal: [1MiB, 0.5] }, count: 16 }

processes:
  app:
    count: 20
    start: { uniform: [0s, 60s] }
    vmos:
      # Without WRITE, COMMIT fails with ACCESS_DENIED and loads nothing.
      code: { kind: pager, size: { lognormal: [4MiB, 0.4] }, writable: false }
      # MAP_PRIVATE: COMMIT copies every page, although the app writes only a few.
      private: { cloneOf: files }
      heap: { kind: anonymous, size: 4MiB }
    steps:
      - measure: populate
        steps:
          - { op: $populate, vmo: code }
          - { op: $populate, vmo: private }
          - { op: $prepare, vmo: heap }
      - measure: first use
        steps:
          - { read: code, length: 60% }
          - { read: private, length: 60% }
          - { write: private, offset: 95% }
          - { write: heap }
