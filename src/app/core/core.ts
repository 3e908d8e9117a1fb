import type { Viewer } from '../../viewer/viewer.ts';
import { Navigation } from '../navigation/navigation.ts';
import { DraftKeeper } from '../storage/draft-keeper.ts';
import { Notices } from './notices.ts';
import { Reader } from './reader.ts';
import { Workbench } from './workbench.ts';

/** All that the page is without its user interface. */
export interface Core {
  viewer: Viewer;
  reader: Reader;
  workbench: Workbench;
  navigation: Navigation;
  drafts: DraftKeeper;
  notices: Notices;
}

export function createCore(viewer: Viewer): Core {
  const reader = new Reader();
  const notices = new Notices();
  const workbench = new Workbench(viewer, reader);
  const drafts = new DraftKeeper(workbench, notices);
  return {
    viewer,
    reader,
    workbench,
    navigation: new Navigation(workbench, reader, drafts, notices),
    drafts,
    notices,
  };
}
