/** Graphviz's attributes, which are about the drawing alone, by what they apply to. */
import type { Attributes, DotElement } from '../../syntax/dot.js';

const names = (text: string): string[] => text.split(' ');

const EVERYWHERE = names(
  'class colorscheme gradientangle nojustify penwidth showboxes target URL xlabel xlp lp ' +
    '_draw_ _ldraw_ texlbl lblstyle',
);
const ON_BOXES = names('area labelloc margin ordering orientation peripheries root sortv');

export const ON_NODES = [
  ...EVERYWHERE,
  ...ON_BOXES,
  ...names(
    'distortion fixedsize group height imagepos imagescale pin rects regular samplepoints ' +
      'shapefile sides skew vertices width z',
  ),
];

export const ON_EDGES = [
  ...EVERYWHERE,
  ...names(
    'arrowhead arrowsize arrowtail constraint decorate dir labelangle labeldistance labelfloat ' +
      'labelfontcolor labelfontname labelfontsize len lhead ltail minlen samehead sametail ' +
      'headclip tailclip headlabel taillabel headport tailport head_lp tail_lp _hdraw_ _tdraw_',
  ),
  ...['edge', 'head', 'label', 'tail'].flatMap((part) =>
    names('href target tooltip URL').map((link) => part + link),
  ),
];

export const ON_GRAPHS = [
  ...EVERYWHERE,
  ...ON_BOXES,
  ...names(
    'bb beautify center charset cluster clusterrank compound concentrate Damping defaultdist dim ' +
      'dimen diredgeconstraints dpi epsilon esep fontnames fontpath forcelabels imagepath ' +
      'inputscale K label_scheme labeljust landscape layerlistsep layers layerselect layersep ' +
      'layout levels levelsgap lheight linelength lwidth maxiter mclimit mindist mode model ' +
      'newrank nodesep normalize notranslate nslimit nslimit1 oneblock outputorder overlap ' +
      'overlap_scaling overlap_shrink pack packmode pad page pagedir pencolor quadtree quantum ' +
      'rankdir ranksep ratio remincross repulsiveforce resolution rotate rotation scale ' +
      'searchsize sep size smoothing splines stylesheet TBbalance truecolor viewport ' +
      'voro_margin xdotversion',
  ),
];

const isFlag = (value: string): boolean => /^(?:true|false|yes|no|[01])$/i.test(value);

/** Names that people also use for scheduling, and what makes each of them Graphviz's. */
const AMBIGUOUS = new Map<string, (value: string, attributes: Attributes) => boolean>([
  ['pin', (value, { pos }) => isFlag(value) && (!!pos || !/\d/.test(value))],
  ['constraint', isFlag],
  ['target', (_, { href, URL }) => !!(href || URL)],
  ['mode', (value) => /^(?:major|KK|sgd|hier|ipsep|spring|maxent)$/.test(value)],
  ['model', (value) => /^(?:circuit|subset|mds|shortpath)$/.test(value)],
]);

/** Those of `known` that all `elements` use as Graphviz would. */
export function drawnOn(
  elements: readonly Pick<DotElement, 'attributes'>[],
  known: readonly string[],
): string[] {
  return known.filter((name) => {
    const isDrawn = AMBIGUOUS.get(name);
    return (
      !isDrawn ||
      elements.every(({ attributes }) => !attributes[name] || isDrawn(attributes[name], attributes))
    );
  });
}
