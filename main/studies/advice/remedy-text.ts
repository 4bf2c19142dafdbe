import { isScalar, parseDocument, stringify, type YAMLMap } from 'yaml';
import { parseSettings, settingNamed } from '@engine/experiment/format';
import { fold } from '@engine/input/text';
import type { InquirySource, SettingTexts } from '../shared/inquiry-types';
import { settingWords } from '../shared/evidence';

interface Applied {
  variant: string;
  label: string;
  point: SettingTexts;
  set: SettingTexts;
  seeds: number[];
}

/** A remedy is meant to differ from an observed device, so it is not compared with one. */
const LEFT_OUT = ['sweep', 'observed', 'observedfrom'];

type Values = Record<string, unknown>;

/** Of two spellings of a setting, only the last may stay. A name that the text uses as a parameter is no setting. */
function withoutRepeats(values: Values, text: string): Values {
  const settingOf = (name: string): string =>
    text.includes(`$${name}`) || text.includes(`\${${name}}`) ? `$${name}` : (settingNamed(name) ?? name);
  return Object.fromEntries(
    new Map(Object.entries(values).map((entry) => [settingOf(entry[0]), entry])).values(),
  );
}

/** The experiment with no sweep, no device and one variant, which sets all that was set for the run, and the remedy. */
export function remedyText(
  { text, name, set: forRun }: InquirySource,
  { variant, label, point, set, seeds }: Applied,
): string {
  const document = parseDocument(text, { merge: true });
  const plain = document.toJS() as Values;
  const keyOf = (wanted: string): string => Object.keys(plain).find((key) => fold(key) === wanted) ?? wanted;
  const own = (plain[keyOf('variants')] as Record<string, Values | null> | null)?.[variant];
  const read = (texts: SettingTexts): Values => parseSettings(settingWords(texts));
  const changes: Values = {
    [keyOf('name')]: `${name}, with ${label}`,
    [keyOf('seeds')]: seeds,
    [keyOf('variants')]: {
      [variant]: withoutRepeats({ ...read({ ...forRun, ...point }), ...own, ...read(set) }, text),
    },
  };
  for (const key of LEFT_OUT) delete plain[keyOf(key)];
  const root = document.contents as YAMLMap;
  root.items = root.items.filter(({ key }) => !isScalar(key) || !LEFT_OUT.includes(fold(String(key.value))));
  for (const [key, value] of Object.entries(changes))
    root.set(key, document.createNode(value, { flow: Array.isArray(value) }));
  try {
    return document.toString({ lineWidth: 0 });
  } catch {
    // An alias has lost its anchor, which was in the sweep or in another variant.
    return stringify({ ...plain, ...changes }, { aliasDuplicateObjects: false });
  }
}
