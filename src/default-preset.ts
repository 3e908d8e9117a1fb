/** Apart from `presets.ts`, which the page loads on demand. */
export const DEFAULT_PRESET = 'dragon';
