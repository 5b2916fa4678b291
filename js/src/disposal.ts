/** `dispose`, and the same for `using`. Where the symbol is missing, compilers look for the registered one. */
export const disposable = (dispose: () => void) =>
  ({ dispose, [Symbol.dispose ?? Symbol.for("Symbol.dispose")]: dispose }) as { dispose(): void } & Disposable;
