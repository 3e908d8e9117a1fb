import type { Viewer } from '../../viewer/viewer.ts';
import { Navigation } from '../navigation/navigation.ts';
import { DraftKeeper } from '../storage/draft-keeper.ts';
import { Notices } from './notices.ts';
import { Workbench } from './workbench.ts';

/** All that the page is without its user interface. */
export interface Core {
  viewer: Viewer;
  workbench: Workbench;
  navigation: Navigation;
  drafts: DraftKeeper;
  notices: Notices;
}

export function createCore(viewer: Viewer): Core {
  const notices = new Notices();
  const workbench = new Workbench(viewer);
  const drafts = new DraftKeeper(workbench, notices);
  return { viewer, workbench, navigation: new Navigation(workbench, drafts, notices), drafts, notices };
}
