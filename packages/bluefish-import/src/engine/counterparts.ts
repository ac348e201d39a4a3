import { fieldNumber } from '@shoal/text';

const isOn = (value: string): boolean => fieldNumber(value) !== 0;

/** Bluefish's key, the id of the preference, and how to read the value. */
export const counterparts: readonly (readonly [string, string, (value: string) => unknown])[] = [
  ['editor_tab_width', 'editing.tabWidth', fieldNumber],
  ['editor_indent_wspaces', 'editing.useSpaces', isOn],
  ['autoindent', 'editing.autoIndent', isOn],
  ['wrap_text_default', 'editing.wrapLines', isOn],
  ['view_line_numbers', 'editing.lineNumbers', isOn],
  ['view_cline', 'editing.activeLine', isOn],
  ['view_main_toolbar', 'workbench.toolbar', isOn],
  ['lowercase_tags', 'html.lowerCase', isOn],
  ['use_xhtml', 'html.xhtml', isOn],
  ['allow_the_use_of_font', 'html.deprecated', isOn],
  ['auto_update_meta_author', 'html.meta.author', isOn],
  ['auto_update_meta_date', 'html.meta.date', isOn],
  ['auto_update_meta_generator', 'html.meta.generator', isOn],
  ['image_thumbnailstring', 'thumbnails.suffix', String],
  ['image_thumbnailtype', 'thumbnails.format', String],
];
