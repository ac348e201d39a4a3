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
import type * as declarations from '../dialogs/built-in.js';
import type { HtmlDialog, HtmlTag } from '../points.js';

/** `key` is pressed with Shift and Alt; `edits` lists elements, parted by spaces. */
type Row = readonly [title: string, details?: { readonly key?: string; readonly icon?: Icon; readonly edits?: string }];
type Name = keyof typeof declarations;

/** By the submenu of Dialogs, then by the name of the declaration. */
const submenus: Readonly<Record<string, Partial<Record<Name, Row>>>> = {
  General: {
    quickStart: ['Quick Start', { key: 'q', icon: Rocket }],
    linkHeader: ['Link Header', { edits: 'link' }],
    body: ['Body', { key: 'b', icon: PanelTop, edits: 'body' }],
    anchor: ['Anchor', { key: 'a', icon: Link, edits: 'a' }],
    email: ['Email', { key: 'e', icon: Mail }],
    rule: ['Rule', { key: 'r', icon: Minus, edits: 'hr' }],
    font: ['Font', { key: 'f', icon: Type, edits: 'font' }],
    basefont: ['Base Font', { icon: ALargeSmall, edits: 'basefont' }],
    quickList: ['Quick List', { key: 'l', icon: ListPlus }],
    meta: ['Meta', { key: 'm', edits: 'meta' }],
    embed: ['Embed', { edits: 'embed' }],
    script: ['Script', { edits: 'script' }],
    selectColor: ['Select Color', { icon: Pipette }],
    insertTime: ['Insert Time'],
    image: ['Insert Image', { key: 'i', icon: Image, edits: 'img' }],
  },
  Table: {
    tableWizard: ['Table Wizard', { icon: WandSparkles }],
    table: ['Table', { key: 't', edits: 'table' }],
    tableRow: ['Table Row', { edits: 'tr' }],
    tableHeader: ['Table Header', { edits: 'th' }],
    tableData: ['Table Data', { edits: 'td' }],
  },
  CSS: {
    createStyle: ['Create Style', { key: 's', icon: Paintbrush }],
    span: ['Span', { edits: 'span' }],
    div: ['Div', { key: 'd', edits: 'div p h1 h2 h3 h4 h5 h6' }],
    stylesheetLink: ['Link to Stylesheet'],
    columns: ['Columns', { icon: Columns3 }],
  },
  Frame: {
    frameWizard: ['Frame Wizard', { icon: PanelsTopLeft }],
    frameset: ['Frameset', { edits: 'frameset' }],
    frame: ['Frame', { edits: 'frame' }],
  },
  Form: {
    form: ['Form', { icon: ClipboardList, edits: 'form' }],
    input: ['Input', { edits: 'input' }],
    inputButton: ['Input Button', { icon: RectangleHorizontal }],
    inputText: ['Input Text', { icon: TextCursorInput }],
    inputHidden: ['Input Hidden', { icon: EyeOff }],
    inputRadio: ['Input Radio Button', { icon: CircleDot }],
    inputCheckBox: ['Input Check Box', { icon: SquareCheck }],
    textarea: ['Textarea', { edits: 'textarea' }],
    select: ['Select', { icon: SquareChevronDown, edits: 'select' }],
    option: ['Option', { edits: 'option' }],
    optionGroup: ['Option Group', { edits: 'optgroup' }],
    button: ['Button', { edits: 'button' }],
  },
  HTML5: {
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
    load: async () => (await import('../dialogs/built-in.js'))[name as Name],
  })),
);

export const builtInDialogs: readonly (HtmlDialog | HtmlTag)[] = [
  ...dialogs,
  {
    id: 'html.tag.styleBlock',
    title: 'Style Block',
    menu: ['Dialogs', 'CSS'],
    rank: 50,
    markup: '<style type="text/css"><!--\n‸\n--></style>',
  },
];
