// The systems that a beginner starts from, and what is said of each.

export interface LessonStep {
  title: string;
  /** Backticks set off symbols. */
  says: string;
  text: string;
  /** What the student changes: the axiom, the word of the one rule, or a setting by its slider. */
  controls: ('axiom' | 'rule' | 'depth' | 'angle')[];
}

const system = (name: string, axiom: string, angle: number, heading: number, rule = '', depth = 0): string =>
  `name: ${name}\naxiom: ${axiom}\nangle: ${angle}\nheading: ${heading}\nwidth: 2\n${rule && `depth: ${depth}\n\nF -> ${rule}\n`}`;

export const WELCOME = 'An L-system grows a drawing from a few rules that rewrite letters.';

export const NEW_SYSTEM = `name: My curve
axiom: F
angle: 60
depth: 3
heading: 0

# F draws a line, + turns left and - turns right
F -> F+F--F+F
`;

export const LESSON: LessonStep[] = [
  {
    title: 'A turtle reads a word',
    says: '`F` draws a line, `+` turns left and `-` turns right. Add some to the word, and watch.',
    text: system('A word', 'F+F--F+F', 60, 0),
    controls: ['axiom'],
  },
  {
    title: 'A rule rewrites the word',
    says: 'Start from one `F`, and put that whole word in place of every `F`, again and again. Raise the depth.',
    text: system('Koch curve', 'F', 60, 0, 'F+F--F+F', 1),
    controls: ['depth'],
  },
  {
    title: 'Brackets make branches',
    says: '`[` remembers where the turtle is, and `]` takes it back there. Try other depths and angles.',
    text: system('A weed', 'F', 25, 90, 'F[+F]F[-F]F', 3),
    controls: ['depth', 'angle'],
  },
  {
    title: 'Now make your own',
    says: 'Change the rule, a symbol at a time. Turns that cancel out, as in `+F-F-F+`, keep a curve in shape.',
    text: system('My curve', 'F+F+F+F', 90, 0, 'F+F-F-FF+F+F-F', 2),
    controls: ['rule', 'depth', 'angle'],
  },
];
