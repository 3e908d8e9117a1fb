import { Observable } from './observable.ts';

export interface Notice {
  /** News goes away by itself; a problem stays until it is dismissed. */
  kind: 'news' | 'problem';
  text: string;
  action?: { label: string; run: () => void };
  /** It stays when something else is opened. */
  lasting?: boolean;
}

const MOST_NOTICES = 3;

/** Messages for the user that belong to no place in the source. */
export class Notices extends Observable<Notice[]> {
  constructor() {
    super([]);
  }

  tell(text: string, action?: Notice['action']): void {
    this.add({ kind: 'news', text, action });
  }

  warn(text: string, action?: Notice['action']): Notice {
    return this.add({ kind: 'problem', text, action });
  }

  dismiss(notice: Notice): void {
    this.set(this.value.filter((other) => other !== notice));
  }

  /** Call when something else is opened: what was said of one system is untrue of the next. */
  moveOn(): void {
    this.set(this.value.filter(({ lasting }) => lasting));
  }

  add(notice: Notice): Notice {
    this.set([...this.value.filter(({ text }) => text !== notice.text), notice].slice(-MOST_NOTICES));
    return notice;
  }
}
