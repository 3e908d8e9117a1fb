import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Choice } from '../../controls/choice.tsx';
import { type GallerySection, useStudio } from '../../studio/studio.ts';
import { Entries } from './entries.tsx';
import { Presets } from './presets.tsx';
import { Yours } from './yours.tsx';
import './gallery-tab.css';

export function GalleryTab(): JSX.Element {
  const studio = useStudio();
  const [query, setQuery] = useState('');
  const collection = studio.collection.value;
  const section = studio.gallerySection.value;
  const options: [GallerySection, string][] = [
    ['presets', 'Presets'],
    ['yours', 'Yours'],
  ];
  if (collection) options.push(['collection', collection.name]);
  return (
    <>
      <div class="gallery-head">
        <Choice label="Show" options={options} value={section} onChange={(next) => studio.browse(next)} />
        <input
          class="field"
          type="search"
          aria-label="Search"
          placeholder="Search"
          value={query}
          onInput={(event) => setQuery(event.currentTarget.value)}
        />
      </div>
      {section === 'presets' && <Presets query={query} />}
      {section === 'yours' && <Yours query={query} />}
      {section === 'collection' && collection && <Entries collection={collection} query={query} />}
    </>
  );
}
