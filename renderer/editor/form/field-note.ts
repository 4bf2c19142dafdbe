/** The line under a field, which says what will run where that is not what the field holds. */
import type { SettingInForce } from '@main/lab/contract';
import { influenceText, valuesText } from '../../launch/influence-text';
import type { Form } from './form-context';

export interface FieldNote {
  text: string;
  isWarning: boolean;
}

/** The section in which to change a value that is only a parameter's name. */
function sectionOf(form: Form, shown: string): string | undefined {
  const name = /^\$\{?([^{}]+)\}?$/.exec(shown)?.[1] ?? '';
  if (form.keys(['sweep']).includes(name)) return 'Sweep';
  if (form.isSetByVariant(name)) return 'Variants';
  return form.keys(['parameters']).includes(name) ? 'Parameters' : undefined;
}

function sourceText(form: Form, shown: string, inForce?: SettingInForce): string {
  if (inForce?.isAlwaysOverridden) return '';
  if (shown === '') return influenceText('Set by', inForce?.fallbacks ?? []);
  if (!shown.includes('$')) return '';
  const section = sectionOf(form, shown);
  const values = valuesText(inForce?.ownValues ?? []);
  const parts = section ? [`Set under ${section}`, values] : values ? ['Runs with', values] : [];
  return parts.length > 0 ? `${parts.filter(Boolean).join(': ')}.` : '';
}

export function fieldNote(
  form: Form,
  shown: string,
  warnings: string[],
  inForce?: SettingInForce,
): FieldNote {
  const overridden = influenceText(shown === '' ? 'Set by' : 'Overridden by', inForce?.overrides ?? []);
  return {
    text: [sourceText(form, shown, inForce), overridden, warnings[0]].filter(Boolean).join(' '),
    isWarning: warnings.length > 0 || (shown !== '' && overridden !== ''),
  };
}
