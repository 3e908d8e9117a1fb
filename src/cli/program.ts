import { Command, Option } from 'commander';
import { version } from '../../package.json';
import { USUAL_DPI } from '../export/paper.ts';
import { nearest } from '../language/text/spelling.ts';
import { LIMITS } from '../limits.ts';
import { convert } from './convert.ts';
import { expand } from './expand.ts';
import { usageFailure } from './failure.ts';
import {
  aspectFlag,
  degrees,
  depthFlag,
  marginFlag,
  paperFlag,
  type SourceFlags,
  viewFlag,
  wholeNumber,
} from './flags.ts';
import { list } from './list.ts';
import { render } from './render.ts';
import { EXTENSIONS, FORMATS } from './render-options.ts';
import { DEFAULT_PORT } from './serve/listen.ts';
import { serve } from './serve/serve.ts';
import { stats } from './stats.ts';
import { printable } from './terminal.ts';

const SOURCE_HELP = "a .lsys, Fractint, cpfg or L-Py file, - for standard input, or a preset's name";
const EXAMPLES = `
Examples:
  charnia plant.lsys                   view a file, and redraw it whenever it is saved
  charnia stats dragon --depth 50      count and measure without drawing
  charnia render hilbert -o curve.svg
  charnia render hilbert -o plot.svg --paper a4 --margin 10 --pens 1

Exit codes: 0 done, 1 bad input, 2 wrong usage.`;

export function createProgram(): Command {
  const program = new Command('charnia')
    .description('Views L-systems in the browser; with a command, expands, measures or renders them.')
    .usage('[SOURCE] [options]\n       charnia COMMAND [SOURCE] [options]')
    .version(version)
    .helpCommand(true)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      outputError: (text, write) => write(text.replace(/^error:/, 'charnia:').replace(/.+/g, printable)),
    })
    .addHelpText('after', EXAMPLES);

  const command = <Flags extends SourceFlags>(
    name: string,
    description: string,
    action: (source: string, flags: Flags) => Promise<void>,
  ): Command =>
    withSourceFlags(program.command(name).description(description).argument('<SOURCE>', SOURCE_HELP)).action(
      (source, _, self) => action(source, self.optsWithGlobals() as Flags),
    );
  const sidePx = wholeNumber(1, LIMITS.pictureSidePx);

  command('expand', 'stream the word', expand);
  command('convert', 'print the system as plain Charnia text', convert);
  command('stats', 'count and measure the drawing', stats).option('--json', 'print JSON');
  program
    .command('list')
    .description('list the presets, or the entries of a Fractint .l file')
    .argument('[FILE]', 'a .l file, or - for standard input')
    .action(list);
  command('render', 'write a picture, a table or a model', render)
    .requiredOption('-o, --output <FILE>', `a name that ends in ${EXTENSIONS}, or - for standard output`)
    .addOption(new Option('--format <FORMAT>', 'the format of standard output').choices(FORMATS))
    .option('--width <PX>', "the picture's width", sidePx)
    .option('--height <PX>', "the picture's height", sidePx)
    .option('--aspect <W:H>', "the picture's shape, such as 16:9", aspectFlag)
    .option('--paper <SIZE>', 'such as a4, a3-landscape, letter, or 300x200 in millimetres', paperFlag)
    .option('--margin <SIZE>', 'millimetres on paper, or a share of the longer side such as 5%', marginFlag)
    .option('--dpi <N>', `PNG on paper: pixels to the inch (default: ${USUAL_DPI})`, wholeNumber(1, 9600))
    .option(
      '--pens <N>',
      'SVG: write a file for a pen plotter, with up to this many pens',
      wholeNumber(1, LIMITS.pens),
    )
    .option('--fine-lines', 'changes nothing: lines are always as fine as the detail needs')
    .option(
      '--view <X,Y,SCALE>',
      "a part only: the point at the picture's centre, and pixels per unit",
      viewFlag,
    )
    .option('--yaw <DEGREES>', 'see a solid figure from this far round it', degrees(360))
    .option('--pitch <DEGREES>', 'see a solid figure from this far above', degrees(90))
    .option('--stretch', 'spread the gradient over what is in that view')
    .option(
      '--detail <PX>',
      'SVG: merge what is finer than a pixel at this many across',
      wholeNumber(1, LIMITS.detailPx),
    )
    .option('--transparent', 'leave out the background');

  // Set last, or the commands would inherit it.
  program.allowExcessArguments();
  return withSourceFlags(program.argument('[SOURCE]', SOURCE_HELP))
    .option(
      '--port <N>',
      `the port on 127.0.0.1 (default: the first free one from ${DEFAULT_PORT})`,
      wholeNumber(0, 65_535),
    )
    .option('--no-open', 'do not open a browser')
    .action((source, flags) => {
      if (program.args.length <= 1) return serve(source, flags);
      const meant = nearest(
        source,
        program.commands.map((each) => each.name()),
      );
      throw usageFailure(
        `'${source}' is not a command; ${meant ? `did you mean '${meant}'?` : "see 'charnia --help'"}`,
      );
    });
}

function withSourceFlags(command: Command): Command {
  const mostSeed = 10 ** 15 - 1;
  return command
    .option('--depth <N>', 'the number of rewrites', depthFlag)
    .option('--seed <N>', 'the seed for all that goes by chance', wholeNumber(-mostSeed, mostSeed))
    .option('--frame <I>', 'the frame number i', wholeNumber(0, LIMITS.frames))
    .option('--entry <NAME>', 'the entry of a Fractint .l file');
}
