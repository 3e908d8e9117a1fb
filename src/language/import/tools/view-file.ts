// cpfg keeps the angle and the tropism in a view file beside the model. Its lines are read wherever they stand.

import type { SettingKey } from '../../core/keys.ts';
import type { Setting } from '../../core/statement.ts';
import { groupOf, linesOf, type Piece, standIn, trimmed } from '../../text/piece.ts';
import { Report } from '../../text/report.ts';
import { Source } from '../../text/source.ts';
import { assumedSetting } from '../assumed.ts';
import { preprocess } from './preprocessor.ts';

const VIEW_LINE =
  /^(angle increment|angle factor|tropism direction|initial elasticity|initial line width) *: *(.+)/di;
/** Lines about the camera, the light and the renderer, for when a whole view file is pasted under its model. */
export const OTHER_VIEW_LINE =
  /^(?:initial (?:color|scale)|(?:color|line width|elasticity) increment|view\w*|twist|projection|(?:front|back) distance|scale (?:factor|multiplier)|z buffer|cue range|shade mode|light\w*|(?:diffuse|surface) \w+|render mode|line style|tapered lines|contour sides|box|font|rayshade \w+|concave polygons|interpretation past %)[\w ]*:/i;

/** The name of the view file that belongs to a model. */
export function viewFileName(modelName: string): string {
  return modelName.replace(/(?:\.\w+)?$/, '.v');
}

/** The model, followed by the lines of its view file that bear on the drawing. */
export function withViewFile(model: string, view: string, viewName: string): string {
  const lines = linesOf(preprocess(new Report(Source.of(view))).source.whole).map(({ text }) => text);
  const numbers = new Map(
    lines
      .map((line) => /^# *define +(\w+) +(.+)/.exec(line)?.slice(1) ?? [])
      .map(([name, value]) => [name, value]),
  );
  const kept = lines
    .filter((line) => VIEW_LINE.test(line))
    .map((line) => line.replace(/(?<=:.*)\b[A-Za-z_]\w*/g, (name) => numbers.get(name) ?? name));
  return `${model.trimEnd()}\n\n/* From ${viewName.replaceAll('*', '')} */\n${[...kept, ''].join('\n')}`;
}

export function hasViewFile(text: string): boolean {
  return /^\/\* From .*\.v \*\/$/im.test(text);
}

/** Null if it is no line of a view file. */
export function readViewLine(whole: Piece, report: Report): Setting[] | null {
  const match = VIEW_LINE.exec(whole.text);
  if (!match) return null;
  const [name, value] = [1, 2].map((group) => trimmed(groupOf(whole, match, group)));
  const setting = (key: SettingKey, piece: Piece): Setting => ({ kind: 'setting', whole, key, value: piece });
  report.mark(name, 'key');
  switch (name.text.toLowerCase()) {
    case 'angle increment':
      return [setting('angle', value)];
    case 'angle factor':
      // A plain number gets a slider.
      if (360_000 % Number(value.text) === 0)
        return [setting('angle', standIn(value, String(360 / Number(value.text))))];
      return [
        setting(
          'angle',
          standIn(value, /^[\w.]+$/.test(value.text) ? `360/${value.text}` : `360/(${value.text})`),
        ),
      ];
    case 'tropism direction':
      return [setting('tropism', value)];
    case 'initial elasticity':
      return [setting('elasticity', value)];
    default: {
      const [width, unit = ''] = value.text.split(/ +/);
      const inWorld = unit.startsWith('p') ? [] : [assumedSetting(whole.from, 'widthUnit', '1')];
      return Number(width) > 0 ? [setting('width', trimmed(value, 0, width.length)), ...inWorld] : [];
    }
  }
}
