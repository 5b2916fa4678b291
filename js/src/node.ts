interface Builtins {
  "node:async_hooks": typeof import("node:async_hooks");
  "node:fs": typeof import("node:fs");
  "node:worker_threads": typeof import("node:worker_threads");
  "node:zlib": typeof import("node:zlib");
}

/** True also in the runtimes that imitate Node. */
export const inNode = (): boolean => Boolean(globalThis.process?.versions?.node);

/** A module of Node's, fetched in a way that bundlers for the browser leave alone. */
export async function builtin<Name extends keyof Builtins>(name: Name): Promise<Builtins[Name]> {
  return (
    globalThis.process.getBuiltinModule?.(name) ?? (await import(/* webpackIgnore: true */ /* @vite-ignore */ name))
  );
}
