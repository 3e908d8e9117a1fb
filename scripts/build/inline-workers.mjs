const NEW_WORKER =
  /new Worker\(\s*new URL\(\s*(['"][^'"]+)(['"]),\s*import\.meta\.url,?\s*\),\s*\{[^}]*\},?\s*\)/g;

/** Puts each worker's code into the module that starts it, so that a user's bundler has no file to lose. */
export function inlineWorkers() {
  return {
    name: 'inline-workers',
    enforce: 'pre',
    transform(code) {
      const imports = [];
      const body = code.replace(NEW_WORKER, (_, path, quote) => {
        const name = `InlineWorker${imports.length}`;
        imports.push(`import ${name} from ${path}?worker&inline${quote};\n`);
        return `new ${name}()`;
      });
      return imports.length > 0 ? { code: imports.join('') + body, map: null } : null;
    },
  };
}
