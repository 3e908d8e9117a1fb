import { AlreadyReported, quote, type Report } from '../../text/report.ts';
import type { Constant } from '../statement.ts';
import { evaluate, isName, isPlainNumber, type Scope } from './expression.ts';

/** The `define`d constants, `pi` and the frame number. */
export class Constants implements Scope {
  readonly report: Report;
  readsFrame = false;
  private readonly frame: number;
  private readonly definitions = new Map<string, Constant>();
  /** Null for a constant whose definition has an error. */
  private readonly values = new Map<string, number | null>();

  constructor(statements: Constant[], frame: number, report: Report) {
    this.report = report;
    this.frame = frame;
    for (const statement of statements) this.declare(statement);
    for (const name of this.definitions.keys()) this.evaluateWithDependencies(name);
    for (const [name, statement] of this.definitions) {
      const piece = statement.value;
      const form = isPlainNumber(piece.text) ? 'number' : 'expression';
      report.outline.constants.push({
        name,
        value: this.values.get(name) ?? null,
        at: report.source.range(piece),
        form,
      });
    }
  }

  lookUp(name: string): number | undefined {
    const value = this.values.get(name);
    if (value === null) throw new AlreadyReported();
    if (value !== undefined) return value;
    if (name !== 'i') return /^(?:pi|π)$/i.test(name) ? Math.PI : undefined;
    this.readsFrame = true;
    return this.frame;
  }

  names(): string[] {
    return [...this.definitions.keys(), 'pi'];
  }

  has(name: string): boolean {
    return this.definitions.has(name) || /^(?:i|pi)$/.test(name);
  }

  private declare(statement: Constant): void {
    const { name, whole } = statement;
    const { report } = this;
    report.mark(name, 'name');
    if (!isName(name.text)) {
      report.error(whole, 'A constant needs a name that starts with a letter, as in `define R = 1.456`.');
    } else if (name.text === 'i') {
      report.error(name, '`i` is the frame number. Give this constant another name.');
    } else {
      const earlier = this.definitions.get(name.text);
      if (earlier)
        report.note(earlier.name, `${quote(name.text)} is defined again below, and the last value counts.`);
      this.definitions.set(name.text, statement);
    }
  }

  /** Depth first on an explicit stack, because a chain of constants may be longer than the call stack. */
  private evaluateWithDependencies(root: string): void {
    const path: { definition: Constant; needs: string[] }[] = [];
    const placeOnPath = new Map<string, number>();
    const visit = (name: string): void => {
      const definition = this.definitions.get(name);
      if (!definition || this.values.has(name)) return;
      const place = placeOnPath.get(name);
      if (place === undefined) {
        placeOnPath.set(name, path.length);
        path.push({
          definition,
          needs: definition.value.text.match(/(?<![\d.])[\p{L}_][\p{L}\p{N}_]*/gu) ?? [],
        });
        return;
      }
      const cycle = [...path.slice(place, place + 8).map((step) => step.definition.name.text), name];
      const message = `${quote(name)} depends on itself: ${cycle.join(' → ')}. Give one of them a plain value.`;
      this.report.error(definition.name, message);
      this.values.set(name, null);
    };

    visit(root);
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const need = step.needs.pop();
      if (need !== undefined) {
        visit(need);
        continue;
      }
      path.pop();
      const { name, value } = step.definition;
      if (this.values.has(name.text)) continue;
      this.values.set(name.text, this.report.attempt(() => evaluate(value, this)) ?? null);
    }
  }
}
