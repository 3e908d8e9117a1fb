import { useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Button } from '../../controls/button.tsx';
import { Glossary, type GlossaryLine } from '../../controls/glossary.tsx';
import { useStudio } from '../../studio/studio.ts';
import { reveal } from './reveal.ts';

const TURNS_AND_BRANCHES: GlossaryLine[] = [
  ['+ -', 'turn left, right'],
  ['[ ]', 'start a branch, go back to its start'],
];

const COMMANDS: Record<string, GlossaryLine[] | undefined> = {
  standard: [
    ['F G', 'step and draw'],
    ['f g', 'step without a line'],
    ...TURNS_AND_BRANCHES,
    ['|', 'turn round'],
    ["' !", 'next colour, thinner line'],
    ['F(2) +(30)', 'a step or a turn of its own size'],
    ['& ^', 'pitch down, up: the figure becomes solid'],
    ['\\ / $', 'roll left, right, level'],
    ['{ . }', 'start a polygon, mark a corner, fill it'],
    ['@O @o @c', 'a sphere, a facing disc, a turned disc'],
    ['%', 'cut off the rest of the branch'],
  ],
  applet: [
    ['F E', 'step with a line, without one'],
    ...TURNS_AND_BRANCHES,
    ['> <', 'widen, narrow the angle by 1°'],
    ['} {', 'multiply, divide the step by factor'],
    ['C D', 'next, previous colour'],
  ],
  fractint: [
    ['F G', 'step with a line, without one'],
    ['D M', 'the same, along the free heading'],
    ...TURNS_AND_BRANCHES,
    ['\\30 /30', 'turn the free heading left, right'],
    ['| !', 'turn round, swap left and right'],
    ['@0.5', 'multiply the step'],
    ['C3 <1 >1', 'set, raise, lower the colour'],
  ],
};

const CPFG_COMMANDS: GlossaryLine[] = [['; , #', 'next, previous colour, wider line']];

const STATEMENTS: GlossaryLine[] = [
  ['axiom: F', 'the word to start from'],
  ['F -> F+F', 'a rule: replace F at each depth'],
  ['F -> FF : 0.3', 'one of several, by chance'],
  ['A < B > C -> X', 'only between A and C'],
  ['A(x) -> A(x/2)', 'with parameters'],
  ['F(random(1, 2))', 'a number by chance; also normal(mean, deviation)'],
  ['growth: smooth', 'allow a depth such as 3.5'],
  ['jitter: 5', 'every turn off by up to 5°'],
  ['variants: 64', 'reuse chance, to grow to any depth'],
  ['tropism: 0 -1 0', 'the way that steps are pulled'],
  ['elasticity: 0.2', 'bend each step towards the tropism'],
  ['width unit: 0.1', 'widths in steps, which grow with the zoom'],
  ['view: 30 15', 'yaw and pitch of the first view'],
  ['consider: A B', 'contexts see only these'],
  ['decomposition:', 'the rules below follow each rewrite'],
  ['modules: Bud', 'a symbol of several letters'],
  ['interpretation:', 'the rules below are only for drawing'],
  ['A = FD 2 RT 60', 'a symbol’s own commands'],
  ['define R = 1.4', 'a constant, with a slider'],
  ['angle: 60 + i/2', 'an animation over the frame i'],
];

export function CommandHelp(): JSX.Element {
  const { revision, showsKeys } = useStudio();
  const [isOpen, setOpen] = useState(false);
  const table = useComputed(() =>
    String(revision.value.outline.settings.commands?.value).toLowerCase(),
  ).value;
  const lines = isOpen
    ? [
        ...(COMMANDS[table] ?? COMMANDS.standard ?? []),
        ...(table === 'cpfg' ? CPFG_COMMANDS : []),
        ...STATEMENTS,
      ]
    : [];
  return (
    <details
      class="help"
      onToggle={({ currentTarget }) => {
        setOpen(currentTarget.open);
        reveal(currentTarget);
      }}
    >
      <summary>Help on commands and rules</summary>
      <Glossary lines={lines} />
      <Button
        look="quiet"
        label="Keys (?)"
        onClick={() => {
          showsKeys.value = true;
        }}
      />
    </details>
  );
}
