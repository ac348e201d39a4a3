import type { Icon } from '@shoal/core';
import {
  ALargeSmall,
  Brush,
  CircleDot,
  ClipboardList,
  Clock,
  Columns3,
  EyeOff,
  Image,
  Images,
  Link,
  ListPlus,
  Mail,
  Minus,
  Paintbrush,
  PanelsTopLeft,
  PanelTop,
  Pipette,
  RectangleHorizontal,
  Rocket,
  SquareCheck,
  SquareChevronDown,
  TextCursorInput,
  Type,
  Video,
  Volume2,
  WandSparkles,
} from 'lucide';
import type * as declarations from '../../engine/dialogs/built-in.js';
import type { HtmlDialog, HtmlTag } from '../points.js';

/** `key` is pressed with Shift and Alt; `edits` lists elements, parted by spaces. */
type Row = readonly [title: string, details?: { readonly key?: string; readonly icon?: Icon; readonly edits?: string }];
type Name = keyof typeof declarations;

/** By the submenu of Dialogs, then by the name of the declaration. */
const submenus: Readonly<Record<string, Partial<Record<Name, Row>>>> = {
  General: {
    quickStart: ['Quick start', { key: 'q', icon: Rocket }],
    linkHeader: ['Link header', { edits: 'link' }],
    body: ['Body', { key: 'b', icon: PanelTop, edits: 'body' }],
    anchor: ['Anchor', { key: 'a', icon: Link, edits: 'a' }],
    email: ['Email', { key: 'e', icon: Mail }],
    rule: ['Rule', { key: 'r', icon: Minus, edits: 'hr' }],
    font: ['Font', { key: 'f', icon: Type, edits: 'font' }],
    basefont: ['Base font', { icon: ALargeSmall, edits: 'basefont' }],
    quickList: ['Quick list', { key: 'l', icon: ListPlus }],
    meta: ['Meta', { key: 'm', edits: 'meta' }],
    embed: ['Embed', { edits: 'embed' }],
    script: ['Script', { edits: 'script' }],
    selectColor: ['Select colour', { icon: Pipette }],
    insertTime: ['Insert time'],
    image: ['Insert image', { key: 'i', icon: Image, edits: 'img' }],
  },
  Table: {
    tableWizard: ['Table wizard', { icon: WandSparkles }],
    table: ['Table', { key: 't', edits: 'table' }],
    tableRow: ['Table row', { edits: 'tr' }],
    tableHeader: ['Table header', { edits: 'th' }],
    tableData: ['Table data', { edits: 'td' }],
  },
  CSS: {
    createStyle: ['Create style', { key: 's', icon: Paintbrush }],
    span: ['Span', { edits: 'span' }],
    div: ['Div', { key: 'd', edits: 'div p h1 h2 h3 h4 h5 h6' }],
    stylesheetLink: ['Link to stylesheet'],
    columns: ['Columns', { icon: Columns3 }],
  },
  Frame: {
    frameWizard: ['Frame wizard', { icon: PanelsTopLeft }],
    frameset: ['Frameset', { edits: 'frameset' }],
    frame: ['Frame', { edits: 'frame' }],
  },
  Form: {
    form: ['Form', { icon: ClipboardList, edits: 'form' }],
    input: ['Input', { edits: 'input' }],
    inputButton: ['Input button', { icon: RectangleHorizontal }],
    inputText: ['Input text', { icon: TextCursorInput }],
    inputHidden: ['Input hidden', { icon: EyeOff }],
    inputRadio: ['Input radio button', { icon: CircleDot }],
    inputCheckBox: ['Input check box', { icon: SquareCheck }],
    textarea: ['Textarea', { edits: 'textarea' }],
    select: ['Select', { icon: SquareChevronDown, edits: 'select' }],
    option: ['Option', { edits: 'option' }],
    optionGroup: ['Option group', { edits: 'optgroup' }],
    button: ['Button', { edits: 'button' }],
  },
  HTML5: {
    picture: ['Picture', { icon: Images }],
    audio: ['Audio', { icon: Volume2, edits: 'audio' }],
    video: ['Video', { icon: Video, edits: 'video' }],
    canvas: ['Canvas', { icon: Brush, edits: 'canvas' }],
    time: ['Time', { icon: Clock, edits: 'time' }],
  },
};

const dialogs = Object.entries(submenus).flatMap(([submenu, rows]) =>
  Object.entries(rows).map(([name, [title, { key, icon, edits } = {}]]): HtmlDialog => ({
    id: `html.dialog.${name}`,
    title: `${title}…`,
    icon,
    menu: ['Dialogs', submenu],
    key: key && `Shift-Alt-${key}`,
    edits: edits?.split(' '),
    rank: 50,
    load: async () => (await import('../../engine/dialogs/built-in.js'))[name as Name],
  })),
);

export const builtInDialogs: readonly (HtmlDialog | HtmlTag)[] = [
  ...dialogs,
  {
    id: 'html.tag.styleBlock',
    title: 'Style block',
    menu: ['Dialogs', 'CSS'],
    rank: 50,
    markup: '<style type="text/css"><!--\n‸\n--></style>',
  },
];
