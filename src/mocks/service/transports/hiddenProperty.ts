/** By the symbol's description, because Node and each copy of a library have symbols of their own. */
export function hiddenProperty<T>(owner: object, description: string): T | undefined {
  const key = Object.getOwnPropertySymbols(owner).find((symbol) => symbol.description === description);
  return key && (Reflect.get(owner, key) as T);
}
