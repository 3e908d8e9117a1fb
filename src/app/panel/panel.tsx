import type { FunctionComponent, JSX } from 'preact';
import { Button } from '../controls/button.tsx';
import { Icon, type IconName } from '../controls/icon.tsx';
import { lazy } from '../controls/lazy.tsx';
import { type TabName, useStudio } from '../studio/studio.ts';

const TABS: { name: TabName; icon: IconName; Content: FunctionComponent }[] = [
  { name: 'Edit', icon: 'code', Content: lazy(async () => (await import('./edit/edit-tab.tsx')).EditTab) },
  {
    name: 'Colour',
    icon: 'drop',
    Content: lazy(async () => (await import('./colour/colour-tab.tsx')).ColourTab),
  },
  {
    name: 'Gallery',
    icon: 'grid',
    Content: lazy(async () => (await import('./gallery/gallery-tab.tsx')).GalleryTab),
  },
  {
    name: 'Learn',
    icon: 'steps',
    Content: lazy(async () => (await import('./learn/learn-tab.tsx')).LearnTab),
  },
  {
    name: 'Share',
    icon: 'share',
    Content: lazy(async () => (await import('./share/share-tab.tsx')).ShareTab),
  },
];

export function Panel(): JSX.Element {
  const { tab, isPanelOpen } = useStudio();
  const isOpen = isPanelOpen.value;
  const { name, Content } = TABS.find((candidate) => candidate.name === tab.value) ?? TABS[0];
  const toggle = (): void => {
    isPanelOpen.value = !isOpen;
    // On a wide screen this button goes with the panel, and the focus moves to the one that brings it back.
    requestAnimationFrame(() => document.querySelector<HTMLElement>('.show-panel button')?.focus());
  };
  return (
    <div class="panel">
      <h1>
        <Icon name="frond" />
        Charnia
      </h1>
      <TabList />
      <div class="panel-toggle">
        <Button look="icon" icon="chevron" label={isOpen ? 'Hide panel' : 'Show panel'} onClick={toggle} />
      </div>
      {isOpen && (
        <div key={name} id="tab-content" class="tab-content" role="tabpanel" aria-label={name}>
          <Content />
        </div>
      )}
    </div>
  );
}

function TabList(): JSX.Element {
  const studio = useStudio();
  const current = TABS.findIndex(({ name }) => name === studio.tab.value);
  const onKeyDown = (event: KeyboardEvent & { currentTarget: HTMLElement }): void => {
    const places: Record<string, number> = {
      ArrowLeft: current - 1,
      ArrowRight: current + 1,
      Home: 0,
      End: -1,
    };
    if (!(event.key in places) || event.altKey) return;
    event.preventDefault();
    const next = (places[event.key] + TABS.length) % TABS.length;
    studio.showTab(TABS[next].name);
    (event.currentTarget.children[next] as HTMLElement).focus();
  };
  return (
    <div class="tabs" role="tablist" aria-label="Panels" onKeyDown={onKeyDown}>
      {TABS.map(({ name, icon }, index) => (
        <button
          key={name}
          type="button"
          role="tab"
          aria-selected={index === current}
          aria-controls={index === current && studio.isPanelOpen.value ? 'tab-content' : undefined}
          tabIndex={index === current ? 0 : -1}
          onClick={() => studio.showTab(name)}
        >
          <Icon name={icon} />
          {name}
        </button>
      ))}
    </div>
  );
}
