/** The two halves of `Q{uri}local`. */
export function splitName(name: string): { namespace: string; localName: string } {
  const end = name.lastIndexOf('}');
  return { namespace: end < 0 ? '' : name.slice(name.indexOf('{') + 1, end), localName: name.slice(end + 1) };
}

export function localNameOf(name: string): string {
  return name.slice(name.lastIndexOf('}') + 1);
}
