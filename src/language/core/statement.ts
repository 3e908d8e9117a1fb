import type { Section } from '../system.ts';
import type { Piece } from '../text/piece.ts';
import type { SettingKey } from './keys.ts';

export interface Setting {
  kind: 'setting';
  whole: Piece;
  key: SettingKey;
  value: Piece;
}

export interface Constant {
  kind: 'constant';
  whole: Piece;
  name: Piece;
  value: Piece;
}

export interface Action {
  kind: 'action';
  whole: Piece;
  symbol: Piece;
  commands: Piece;
}

export interface RuleParts {
  kind: 'rule';
  whole: Piece;
  before: Piece | null;
  predecessor: Piece;
  after: Piece | null;
  condition: Piece | null;
  successor: Piece;
  weight: Piece | null;
  section?: Section;
}

export type Statement = Setting | Constant | Action | RuleParts;

export function only<All extends { kind: string }, Kind extends All['kind']>(
  kind: Kind,
  statements: All[],
): Extract<All, { kind: Kind }>[] {
  return statements.filter((statement): statement is Extract<All, { kind: Kind }> => statement.kind === kind);
}
