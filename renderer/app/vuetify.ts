import { createVuetify, type ThemeDefinition } from 'vuetify';
import { aliases, mdi } from 'vuetify/iconsets/mdi-svg';
import { cspNonce } from './csp-nonce';

// Every colour that carries text keeps a contrast of 4.5 on its own tonal background.
const light: ThemeDefinition = {
  dark: false,
  colors: {
    background: '#f6f7f9',
    surface: '#ffffff',
    'surface-light': '#eef0f4',
    'surface-variant': '#262b36',
    'on-surface-variant': '#f3f4f7',
    'on-background': '#171b24',
    'on-surface': '#171b24',
    primary: '#3a4cc0',
    secondary: '#4b5466',
    success: '#17663a',
    info: '#1a5a96',
    warning: '#855000',
    error: '#b01e28',
  },
  variables: { 'high-emphasis-opacity': 1, 'medium-emphasis-opacity': 0.72, 'border-opacity': 0.12 },
};

const dark: ThemeDefinition = {
  dark: true,
  colors: {
    background: '#13151a',
    surface: '#1b1e25',
    'surface-light': '#272b35',
    'surface-variant': '#363c4a',
    'on-surface-variant': '#f3f4f7',
    'on-background': '#e7e9ee',
    'on-surface': '#e7e9ee',
    primary: '#a3b1ff',
    secondary: '#b0b8c9',
    success: '#72d39a',
    info: '#86bff5',
    warning: '#f0bb62',
    error: '#ff9a9a',
    'on-primary': '#11163a',
    'on-secondary': '#13151a',
    'on-success': '#13151a',
    'on-info': '#13151a',
    'on-warning': '#13151a',
    'on-error': '#13151a',
  },
  variables: { 'medium-emphasis-opacity': 0.74, 'border-opacity': 0.13 },
};

const field = { variant: 'outlined', density: 'compact', color: 'primary', hideDetails: 'auto' };
const toggle = { density: 'compact', color: 'primary', hideDetails: 'auto' };

export const vuetify = createVuetify({
  theme: { themes: { light, dark }, cspNonce },
  icons: { defaultSet: 'mdi', aliases, sets: { mdi } },
  defaults: {
    global: { ripple: false },
    VAlert: { variant: 'tonal', density: 'compact', rounded: 'lg' },
    VAutocomplete: field,
    VBtn: { variant: 'text' },
    VBtnToggle: { density: 'compact', variant: 'outlined', color: 'primary', divided: true },
    VCard: { variant: 'flat', border: true, rounded: 'lg' },
    VCheckbox: toggle,
    VChip: { size: 'small', label: true },
    VCombobox: field,
    VDialog: { scrollable: true },
    VList: { density: 'compact' },
    VNumberInput: { ...field, controlVariant: 'stacked' },
    VRadioGroup: toggle,
    VSelect: field,
    VSwitch: toggle,
    VTable: { density: 'compact' },
    VTabs: { density: 'compact', color: 'primary' },
    VTextarea: field,
    VTextField: field,
    VTooltip: { location: 'bottom', maxWidth: 360, openDelay: 250, eager: false },
  },
});
