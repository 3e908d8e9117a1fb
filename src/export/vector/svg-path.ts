/** How far a run may stray from straight and still be one line, in grid units. */
const STRAIGHTNESS = 0.25;

/**
 * The `d` attribute of a path. Points are rounded to a whole-number grid before they are subtracted,
 * so the relative coordinates never drift.
 */
export class PathData {
  private text = '';
  private command = '';
  /** The grid point that the text has reached. */
  private writtenX = 0;
  private writtenY = 0;
  /** A straight run that is not yet written: its start, its unit direction and its end. */
  private hasRun = false;
  private startX = 0;
  private startY = 0;
  private directionX = 0;
  private directionY = 0;
  private penX = Infinity;
  private penY = Infinity;

  /** The numbers in the text count units of so many grid units. */
  constructor(private readonly gridPerUnit = 1) {}

  get length(): number {
    return this.text.length;
  }

  isNear(x: number, y: number, distance: number): boolean {
    return Math.abs(x - this.penX) <= distance && Math.abs(y - this.penY) <= distance;
  }

  /** Lifts the pen only if it is somewhere else. */
  moveTo(x: number, y: number): void {
    if (this.isNear(x, y, STRAIGHTNESS)) return;
    this.endRun();
    this.penX = x;
    this.penY = y;
    this.write(this.text === '' ? 'M' : 'm');
  }

  lineTo(x: number, y: number): void {
    if (!this.hasRun || !this.continuesRun(x, y)) {
      this.endRun();
      const dx = x - this.penX;
      const dy = y - this.penY;
      const length = Math.sqrt(dx * dx + dy * dy);
      this.hasRun = true;
      this.startX = this.penX;
      this.startY = this.penY;
      this.directionX = dx / length;
      this.directionY = dy / length;
    }
    this.penX = x;
    this.penY = y;
  }

  finish(): string {
    this.endRun();
    return this.text;
  }

  /** False after a line of no length, whose direction is not a number. */
  private continuesRun(x: number, y: number): boolean {
    const { directionX, directionY } = this;
    const advance = (x - this.penX) * directionX + (y - this.penY) * directionY;
    const stray = (x - this.startX) * directionY - (y - this.startY) * directionX;
    return advance >= 0 && Math.abs(stray) <= STRAIGHTNESS;
  }

  private endRun(): void {
    if (this.hasRun) this.write('l');
    this.hasRun = false;
  }

  private write(kind: 'M' | 'm' | 'l'): void {
    const dx = (Math.round(this.penX) - this.writtenX) / this.gridPerUnit;
    const dy = (Math.round(this.penY) - this.writtenY) / this.gridPerUnit;
    this.writtenX = Math.round(this.penX);
    this.writtenY = Math.round(this.penY);
    if (kind === 'l' && dy === 0) this.append('h', `${dx}`);
    else if (kind === 'l' && dx === 0) this.append('v', `${dy}`);
    else this.append(kind, dy < 0 ? `${dx}${dy}` : `${dx} ${dy}`);
  }

  private append(command: string, numbers: string): void {
    // Further pairs after `l` or `m` are lines, and a minus sign parts numbers as well as a space does.
    const isImplied = command === 'l' && (this.command === 'l' || this.command === 'm');
    this.text += isImplied ? (numbers[0] === '-' ? numbers : ` ${numbers}`) : command + numbers;
    this.command = command;
  }
}
