// What a line says in its writer's own notation, before it is known what that means.

import type { SettingKey } from '../../core/keys.ts';
import type { Section } from '../../system.ts';
import type { Piece } from '../../text/piece.ts';

export interface SettingPhrase {
  kind: 'setting';
  whole: Piece;
  key: SettingKey;
  /** The key as spelt. */
  name: Piece;
  value: Piece;
  /** Written as Fractint does, with only a space after the key. */
  lacksSeparator?: boolean;
}

export interface ConstantPhrase {
  kind: 'constant';
  whole: Piece;
  name: Piece;
  value: Piece;
}

/** Two sides and an arrow: a rule or an action. */
export interface ArrowPhrase {
  kind: 'arrow';
  whole: Piece;
  left: Piece;
  arrow: Piece;
  right: Piece;
  underActions: boolean;
  section?: Section;
  /** Every character of both sides is a symbol, as in text converted from Fractint. */
  literal: boolean;
}

/** Text with no key and no arrow: a title, a value on a line of its own, or a mistake. */
export interface BarePhrase {
  kind: 'bare';
  whole: Piece;
}

export type Phrase = SettingPhrase | ConstantPhrase | ArrowPhrase | BarePhrase;
