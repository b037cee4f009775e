import { useMediaQuery } from '@mantine/hooks';

/** A phone's width, as in the style sheets. What asks is drawn once its data has come, and so never on the server. */
export const useIsNarrow = (): boolean => useMediaQuery('(max-width: 40em)', false, { getInitialValueInEffect: false });
