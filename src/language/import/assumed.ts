// Statements that the user did not write. They take up no room in the text, so an edit adds a line for them.

import type { SettingKey } from '../core/keys.ts';
import type { Action, Setting, Statement } from '../core/statement.ts';
import { emptyAt, standIn } from '../text/piece.ts';

/** The letters that have each pen without being told. */
export const USUAL_PENS = [
  ['draw', /[FG]/],
  ['move', /[fg]/],
] as const;

export function assumedSetting(at: number, key: SettingKey, value: string): Setting {
  return { kind: 'setting', whole: emptyAt(at), key, value: standIn(emptyAt(at), value) };
}

export function assumedAction(at: number, symbol: string, commands: string): Action {
  const whole = emptyAt(at);
  return { kind: 'action', whole, symbol: standIn(whole, symbol), commands: standIn(whole, commands) };
}

export function settingOf(statements: Statement[], key: SettingKey): Setting | undefined {
  return statements.findLast((each): each is Setting => each.kind === 'setting' && each.key === key);
}
