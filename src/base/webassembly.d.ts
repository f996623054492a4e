// What is used here of an API that TypeScript declares only for browsers.
declare namespace WebAssembly {
  class Module {
    constructor(bytes: Uint8Array);
  }

  class Memory {
    constructor(descriptor: { initial: number; maximum: number; shared: true });
    readonly buffer: SharedArrayBuffer;
    /** Returns the pages that it had. */
    grow(pages: number): number;
  }

  class Instance {
    constructor(module: Module, imports: Record<string, object>);
    readonly exports: unknown;
  }
}
