import { Fragment, type VNode } from 'preact';
import type { ReferenceEntry, ReferenceNode, ReferenceParameter } from '../engine/model.js';
import { ancestorsOf, type Located } from '../engine/outline.js';
import type { InfoType } from '../plugin/preferences.js';

type Part = (props: { node: ReferenceNode }) => VNode;

const partsOf = (node: ReferenceNode): Partial<ReferenceEntry> => (node.kind === 'group' ? {} : node);

function Link({ url }: { url: string }): VNode {
  const [, host] = /^https?:\/\/([^\s/]+)\S*$/i.exec(url) ?? [];
  if (!host) return <p>{url}</p>;
  return (
    <a href={url} title={url} target="_blank" rel="noopener noreferrer">
      More at {host}
    </a>
  );
}

const Description: Part = ({ node }) => {
  const { signature, returns } = partsOf(node);
  return (
    <>
      {signature && <code>{signature}</code>}
      {node.description ? <p>{node.description}</p> : !signature && <p class="hint">No description.</p>}
      {returns && (
        <p>
          Returns <code>{returns.type}</code> {returns.description !== returns.type && returns.description}
        </p>
      )}
      {node.url && <Link url={node.url} />}
    </>
  );
};

function Parameter({ name, type, required, description, values, default: initial }: ReferenceParameter): VNode {
  return (
    <div>
      <p>
        <code class="reference-name">{name}</code>{' '}
        <span class="hint">{[type, required && 'required'].filter(Boolean).join(', ')}</span>
      </p>
      {description && description !== name && <p>{description}</p>}
      {values && <p>Values: {values.join(', ')}</p>}
      {initial && <p>Default: {initial}</p>}
    </div>
  );
}

const Parameters: Part = ({ node }) => {
  const { parameters = [] } = partsOf(node);
  if (parameters.length === 0) return <p class="hint">No attributes or parameters.</p>;
  return (
    <>
      {parameters.map((parameter, index) => (
        <Fragment key={index}>
          {parameter.section && parameter.section !== parameters[index - 1]?.section && <h3>{parameter.section}</h3>}
          <Parameter {...parameter} />
        </Fragment>
      ))}
    </>
  );
};

const Notes: Part = ({ node: { notes = [] } }) => {
  if (notes.length === 0) return <p class="hint">No notes.</p>;
  return (
    <>
      {notes.map(({ title, text }) => (
        <div>
          {title && <h3>{title}</h3>}
          <p>{text}</p>
        </div>
      ))}
    </>
  );
};

const parts: Record<InfoType, Part> = { description: Description, parameters: Parameters, notes: Notes };

/** One kind of information on a node or, without `type`, all that there is. */
export function Info({ located, type }: { located: Located; type?: InfoType }): VNode {
  const { node } = located;
  const [credit] = [located, ...ancestorsOf(located)].flatMap(
    ({ node: one }) => (one.kind === 'group' && one.credit) || [],
  );
  const Chosen = parts[type ?? 'description'];
  return (
    <div class="reference-info" role="region" aria-label={type ? 'Info pane' : 'Info'} tabIndex={0}>
      {type && <h3>{node.name}</h3>}
      <Chosen node={node} />
      {!type && !!partsOf(node).parameters?.length && (
        <>
          <h3>{node.kind === 'tag' ? 'Attributes' : 'Parameters'}</h3>
          <Parameters node={node} />
        </>
      )}
      {!type && !!node.notes?.length && <Notes node={node} />}
      {credit && (!type || located.depth === 0) && <p class="hint">{credit}</p>}
    </div>
  );
}
