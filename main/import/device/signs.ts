const PRODUCT = /\bplatform["']?\s*:\s*\{/;
const BOARD =
  /[{,]\s*["']?(arch["']?\s*:\s*["'](x64|arm64|riscv64)|provided_features|hardware_info)\b|\bkernel["']?\s*:\s*\{\s*["']?(oom|contiguous_physical_pages|serial_mode)\b/;
/** An experiment names an architecture too. */
const EXPERIMENT = /\b(processes|variants|duration)["']?\s*:/;

/** What each of a device's files, other than a log, has near its start. */
export const DEVICE_SIGNS = {
  trace: /"traceEvents"\s*:|"name"\s*:\s*"kmem_stats_a"/,
  inspect: /"moniker"\s*:\s*"[\w/-]{0,99}memory_monitor2?"/,
  annotations: /^\s*\{[^{]*"(system\.last-reboot\.reason|build\.board)"\s*:\s*"/,
  product: {
    test: (text: string): boolean => PRODUCT.test(text) || (BOARD.test(text) && !EXPERIMENT.test(text)),
  },
  csv: /^(?=.{0,4000}\bboot.time\b).{0,4000}\bfree.bytes\b/im,
};

export const isZip = (head: Buffer): boolean => head.toString('latin1', 0, 4) === 'PK\x03\x04';
