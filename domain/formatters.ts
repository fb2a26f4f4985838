/** Remembers what `make` gives for each set of arguments. Making an `Intl` formatter costs far more than using it. */
export function remembered<Args extends string[], T>(make: (...args: Args) => T): (...args: Args) => T {
  const made = new Map<string, T>();
  return (...args) => {
    const key = args.join(" ");
    const found = made.get(key) ?? make(...args);
    made.set(key, found);
    return found;
  };
}
