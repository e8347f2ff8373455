/** What wasm-bindgen makes of `mod.rs`. */
declare const wasm_bindgen: {
  (options: { module_or_path: ArrayBuffer }): Promise<{ memory: WebAssembly.Memory }>;
  Playground: new () => { answer(request: string): string };
};
