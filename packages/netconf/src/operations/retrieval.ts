import { allRights, Datastore, Guard, Limits, metered, type DatastoreName, type Session } from '@yangcomb/core/host';
import {
  Branch,
  escapeText,
  inChunks,
  InstancePath,
  merge,
  streamXml,
  textIn,
  withDefaults,
  withoutDefaults,
  type Text,
} from '@yangcomb/data';
import { inject, injectable } from 'inversify';
import { excerpt, type Extent } from '../content/excerpt.ts';
import { filterIn, type Filter } from '../content/filter.ts';
import { subtreeFilter } from '../content/subtree-filter.ts';
import { xpathFilter } from '../content/xpath-filter.ts';
import { schemaText } from '../schemas.ts';
import { badParameter, type Handlers, type Parameters } from './parameters.ts';
import { Trees } from './trees.ts';

/** `all` is running with the state, as `<get>` returns it. */
type Source = DatastoreName | 'intended' | 'operational' | 'all';

const nmdaNamespace = 'urn:ietf:params:xml:ns:yang:ietf-netconf-nmda';
const monitoringNamespace = 'urn:ietf:params:xml:ns:yang:ietf-netconf-monitoring';

/** Each read may cost a dump of the dataplane, so beyond this many, one read of more is cheaper. */
const maxReads = 32;

function commonAncestor(paths: readonly InstancePath[]): InstancePath {
  return paths.reduce((common, path) => {
    while (common.isChild() && !common.contains(path)) common = common.parent;
    return common;
  });
}

/** Few paths, none inside another, that hold all of `reach`. */
function readsFor(reach: readonly InstancePath[]): InstancePath[] {
  const paths = [...new Map(reach.map((path) => [path.id, path])).values()];
  if (paths.length <= maxReads)
    return paths.filter((path) => !paths.some((other) => other !== path && other.contains(path)));
  const depth = paths.reduce((most, { steps }) => Math.max(most, steps.length), 0);
  return readsFor(
    paths.map((path) => {
      const deepest = path.steps[depth - 1];
      return !deepest ? path : deepest.key === undefined ? deepest.parent : deepest.parent.child(deepest.node);
    }),
  );
}

@injectable()
export class Retrieval {
  readonly handlers: Handlers = {
    'ietf-netconf:get': (input, session) => this.get(input, 'all', session),
    'ietf-netconf:get-config': (input, session) => this.get(input, input.inside('source').datastore(), session),
    'ietf-netconf-nmda:get-data': (input, session) => this.getData(input, session),
    'ietf-netconf-monitoring:get-schema': (input) =>
      `<data xmlns="${monitoringNamespace}">${escapeText(schemaText(input, this.datastore.schema))}</data>`,
  };

  constructor(
    @inject(Datastore) private readonly datastore: Datastore,
    @inject(Trees) private readonly trees: Trees,
    @inject(Guard) private readonly guard: Guard,
    @inject(Limits) private readonly limits: Limits,
  ) {}

  private async get(input: Parameters, source: Source, session: Session): Promise<Text> {
    const element = input.element('filter');
    const filter = element && metered(this.limits, () => filterIn(element, this.datastore.schema));
    const xml = await this.retrieve(input, source, session, filter);
    return inChunks('<data>', xml, '</data>');
  }

  private async getData(input: Parameters, session: Session): Promise<Text> {
    const { schema } = this.datastore;
    const [subtree, xpath] = [input.element('subtree-filter'), input.element('xpath-filter')];
    const filter = metered(this.limits, () =>
      subtree ? subtreeFilter(subtree, schema) : xpath && xpathFilter(textIn(xpath), xpath, schema),
    );
    const depth = input.value('max-depth');
    const config = input.value('config-filter') as boolean | undefined;
    const extent = { config, depth: typeof depth === 'number' ? depth : undefined };
    const xml = await this.retrieve(input, input.datastore('intended', 'operational'), session, filter, extent);
    return inChunks(`<data xmlns="${nmdaNamespace}">`, xml, '</data>');
  }

  private async retrieve(
    input: Parameters,
    source: Source,
    session: Session,
    filter: Filter | undefined,
    extent?: Extent,
  ): Promise<Text> {
    const { schema } = this.datastore;
    const mode = input.text('with-defaults');
    if (mode === 'report-all-tagged' || (mode && source === 'operational')) {
      const message = `with-defaults is not supported ${source === 'operational' ? 'on operational' : `as ${mode}`}`;
      throw badParameter('invalid-value', 'with-defaults', message);
    }
    const reach = filter?.reach ?? [InstancePath.root(schema)];
    let tree = await this.read(source, readsFor(reach), session);

    // RFC 6243 4.5.1: the filter sees the data as the mode has it.
    if (mode === 'trim' && reach.length > 0) tree = withoutDefaults(tree, commonAncestor(reach));
    if (mode === 'report-all' && reach.length > 0) {
      tree = withDefaults(tree, commonAncestor(reach), ({ config }) => config || source === 'all');
    }
    // RFC 8341 3.2.4: the filter sees only what the user may read.
    const rights = this.guard.rightsOf(session);
    if (rights !== allRights) tree = rights.visible(excerpt(tree, reach), InstancePath.root(schema)) as Branch;
    return streamXml(
      metered(this.limits, () => excerpt(tree, filter?.select(tree) ?? reach, extent)),
      schema,
    );
  }

  private async read(source: Source, paths: readonly InstancePath[], session: Session): Promise<Branch> {
    const { datastore } = this;
    if (source !== 'all' && source !== 'operational') return this.trees.of(source);
    const base = source === 'all' ? datastore.running : new Branch(datastore.schema);
    const reads = paths.map(async (path) =>
      source === 'all'
        ? datastore.read(path, 'state', session)
        : excerpt(await datastore.read(path, source, session), [path]),
    );
    return (await Promise.all(reads)).reduce(merge, base);
  }
}
