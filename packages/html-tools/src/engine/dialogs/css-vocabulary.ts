const colors =
  'transparent black white gray silver red maroon yellow olive lime green aqua teal blue navy fuchsia purple orange';
const sides = (pattern: string): string =>
  ['top', 'right', 'bottom', 'left'].map((side) => pattern.replace('*', side)).join(' ');

export const lineStyles = 'none hidden dotted dashed solid double groove ridge inset outset';

/** The keywords of the visual properties of CSS 2, by the properties that share them. */
const vocabulary: readonly (readonly [properties: string, keywords: string])[] = [
  [`color background background-color border-color ${sides('border-*-color')} outline-color`, colors],
  [`border border-style ${sides('border-*')} ${sides('border-*-style')} outline outline-style`, lineStyles],
  [`border-width ${sides('border-*-width')} outline-width`, 'thin medium thick'],
  [`width height margin ${sides('margin-*')} ${sides('*')} clip z-index`, 'auto'],
  [`padding ${sides('padding-*')} min-width min-height border-spacing text-indent orphans widows`, '0'],
  ['max-width max-height background-image list-style-image counter-increment counter-reset quotes', 'none'],
  ['letter-spacing word-spacing line-height', 'normal'],
  ['background-attachment', 'scroll fixed'],
  ['background-position', 'top center bottom left right'],
  ['background-repeat', 'repeat repeat-x repeat-y no-repeat'],
  ['border-collapse', 'collapse separate'],
  ['caption-side', 'top bottom'],
  ['clear', 'none left right both'],
  ['content', 'normal none open-quote close-quote no-open-quote no-close-quote'],
  ['cursor', 'auto default pointer crosshair move text wait help progress'],
  ['direction', 'ltr rtl'],
  ['display', 'none inline block inline-block list-item table table-row table-cell flex grid'],
  ['empty-cells', 'show hide'],
  ['float', 'none left right'],
  ['font', 'caption icon menu message-box small-caption status-bar'],
  ['font-family', 'serif sans-serif monospace cursive fantasy'],
  ['font-size', 'xx-small x-small small medium large x-large xx-large smaller larger'],
  ['font-style', 'normal italic oblique'],
  ['font-variant', 'normal small-caps'],
  ['font-weight', 'normal bold bolder lighter'],
  ['list-style list-style-type', 'none disc circle square decimal lower-roman upper-roman lower-alpha upper-alpha'],
  ['list-style-position', 'inside outside'],
  ['overflow', 'visible hidden scroll auto'],
  ['page-break-after page-break-before', 'auto always avoid left right'],
  ['page-break-inside', 'auto avoid'],
  ['position', 'static relative absolute fixed sticky'],
  ['table-layout', 'auto fixed'],
  ['text-align', 'left right center justify'],
  ['text-decoration', 'none underline overline line-through'],
  ['text-transform', 'none capitalize uppercase lowercase'],
  ['unicode-bidi', 'normal embed bidi-override'],
  ['vertical-align', 'baseline sub super top text-top middle bottom text-bottom'],
  ['visibility', 'visible hidden collapse'],
  ['white-space', 'normal pre nowrap pre-wrap pre-line'],
];

export const keywordsByProperty: ReadonlyMap<string, readonly string[]> = new Map(
  vocabulary.flatMap(([properties, keywords]) =>
    properties.split(' ').map((name) => [name, keywords.split(' ')] as const),
  ),
);

export const selectors =
  'a a:hover a:visited abbr address article aside b blockquote body button caption cite code dd div dl dt em fieldset figure footer form h1 h2 h3 h4 h5 h6 header hr html i img input label legend li main nav ol p pre section select span strong table td textarea th tr ul';
