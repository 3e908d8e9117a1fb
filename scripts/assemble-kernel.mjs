// Assembles the WebAssembly kernel into a TypeScript file. With --check it only fails if that file is out of date.
// The result is committed, so that every bundler and test runner can import it as it is.
import { readFileSync, writeFileSync } from 'node:fs';
import loadWabt from 'wabt';

const source = new URL('../src/engine/twigs/placing-kernel.wat', import.meta.url);
const target = new URL('placing-kernel-bytes.ts', source);

const kernel = (await loadWabt()).parseWat(source.pathname, readFileSync(source, 'utf8'), { simd: true });
kernel.validate();
const text = `// Made from placing-kernel.wat by scripts/assemble-kernel.mjs.
export const KERNEL_BASE64: string =
  '${Buffer.from(kernel.toBinary({}).buffer).toString('base64')}';
`;

if (!process.argv.includes('--check')) writeFileSync(target, text);
else if (readFileSync(target, 'utf8').replaceAll('\r', '') !== text) {
  console.error('placing-kernel.wat has changed. Run: node scripts/assemble-kernel.mjs');
  process.exitCode = 1;
}
