// Runs a test that was built for wasm32, and lets it read the source tree.
import { readFileSync } from "node:fs";
import { WASI } from "node:wasi";

const source = process.env.OPL388_SOURCE;
const wasi = new WASI({
  version: "preview1",
  args: process.argv.slice(2),
  env: { OPL388_SOURCE: "/source" },
  preopens: { "/source": source },
  returnOnExit: true,
});
const program = new WebAssembly.Module(readFileSync(process.argv[2]));
process.exitCode = wasi.start(new WebAssembly.Instance(program, { wasi_snapshot_preview1: wasi.wasiImport }));
