/** The choices of a select, from their labels by value. */
export function optionsOf(labels: Record<string, string | { label: string }>): { value: string; label: string }[] {
  return Object.entries(labels).map(([value, entry]) => ({
    value,
    label: typeof entry === 'string' ? entry : entry.label,
  }));
}
