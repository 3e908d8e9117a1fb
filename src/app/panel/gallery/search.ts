/** Without case or accents, so that `levy` finds Lévy. */
function folded(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

/** A test for texts that hold every word of the query. */
export function matcher(query: string): (text: string) => boolean {
  const words = folded(query).match(/\S+/g) ?? [];
  return (text) => {
    const haystack = words.length > 0 ? folded(text) : '';
    return words.every((word) => haystack.includes(word));
  };
}
