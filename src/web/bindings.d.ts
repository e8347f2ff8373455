/** What wasm-bindgen makes of `mod.rs`. */
declare module "srl-bindings" {
  export default function init(options: { module_or_path: ArrayBuffer }): Promise<{ memory: WebAssembly.Memory }>;
  export class Playground {
    answer(request: string, asker: { tell(news: string): void; hasGivenUp(): boolean }): string;
  }
}

// `bundle.js` defines these two.
declare const WORKER: string;
declare const EXAMPLES: [group: string, { title: string; text: string; link: string }[]][];
