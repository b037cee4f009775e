import { useComputedColorScheme } from '@mantine/core';

export interface Palette {
  text: string;
  dimmed: string;
  line: string;
  surface: string;
  primary: string;
  baseline: string;
  accent: string;
  third: string;
}

const PALETTES: Record<'light' | 'dark', Palette> = {
  light: {
    text: '#14212b',
    dimmed: '#586775',
    line: '#e6ebef',
    surface: '#ffffff',
    primary: '#1783a5',
    baseline: '#8795a1',
    accent: '#d9730d',
    third: '#8b7fd0',
  },
  dark: {
    text: '#e3eaf0',
    dimmed: '#9aa9b6',
    line: '#283541',
    surface: '#17212b',
    primary: '#54b3cf',
    baseline: '#8494a1',
    accent: '#f0a03c',
    third: '#a59be6',
  },
};

/** ECharts blends colours itself, so it needs real values where the rest of the app uses CSS variables. */
export function usePalette(): Palette {
  return PALETTES[useComputedColorScheme('light', { getInitialValueInEffect: false })];
}
