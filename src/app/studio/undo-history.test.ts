import { expect, it } from 'vitest';
import { UndoHistory } from './undo-history.ts';

it('undoes a run of one control in one step, and other changes one by one', () => {
  const history = new UndoHistory('0');
  for (const text of ['1', '2']) history.record(text, 'Angle');
  history.closeGroup();
  history.record('3', 'Angle');
  for (const text of ['4', '5']) history.record(text, null);
  expect(Array.from({ length: 5 }, () => history.undo())).toEqual(['4', '3', '2', '0', '0']);
  expect([history.canUndo, history.redo()]).toEqual([false, '2']);
});

it('forgets what was undone at the next change, but not when it hears its own text back', () => {
  const history = new UndoHistory('a');
  history.record('b', null);
  history.record(history.undo(), null);
  expect(history.canRedo).toBe(true);
  history.record('c', null);
  expect([history.canRedo, history.undo()]).toEqual([false, 'a']);
});
