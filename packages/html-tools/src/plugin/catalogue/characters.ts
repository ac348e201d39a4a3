import type { HtmlTag } from '../points.js';

/** By the submenu of Special: each character, followed by the name of its entity. */
const submenus: Readonly<Record<string, string>> = {
  'Accent, uppercase A-I':
    'ÀAgrave ÁAacute ÂAcirc ÃAtilde ÆAElig ÄAuml ÅAring ÇCcedil ÈEgrave ÉEacute ÊEcirc ËEuml ÌIgrave ÍIacute ÎIcirc ÏIuml',
  'Accent, uppercase J-Z':
    'ÑNtilde ÒOgrave ÓOacute ÔOcirc ŒOElig ÕOtilde ÖOuml ØOslash ÙUgrave ÚUacute ÛUcirc ÜUuml ÝYacute',
  'Accent, lowercase A-I':
    'àagrave áaacute âacirc ãatilde åaring æaelig äauml çccedil èegrave éeacute êecirc ëeuml ìigrave íiacute îicirc ïiuml',
  'Accent, lowercase J-Z':
    'ñntilde òograve óoacute œoelig ôocirc õotilde öouml øoslash ùugrave úuacute ûucirc üuuml ýyacute ÿyuml',
  Accent: '¨uml ´acute ¸cedil',
  Currency: '¢cent £pound ¤curren ¥yen €euro',
  'Math-science': '¬not ×times ÷divide ±plusmn <lt >gt ¹sup1 ²sup2 ³sup3 ¼frac14 ½frac12 ¾frac34 °deg',
  'Non-Latin': 'ÐETH ÞTHORN ðeth þthorn ßszlig µmicro',
  Other: '\xa0nbsp §sect ©copy «laquo »raquo ®reg ¡iexcl ¿iquest ªordf ºordm ¶para ¦brvbar \xadshy ¯macr ·middot',
};

const invisible: Readonly<Record<string, string>> = { nbsp: 'No-break space', shy: 'Soft hyphen' };
const keys: Readonly<Record<string, string>> = { divide: 'Ctrl-Alt-/', lt: 'Ctrl-Alt-,', gt: 'Ctrl-Alt-.' };

export const builtInCharacters: readonly HtmlTag[] = Object.entries(submenus).flatMap(([submenu, list]) =>
  list.split(' ').map((item) => {
    const name = item.slice(1);
    return {
      id: `html.entity.${name}`,
      title: `${invisible[name] ?? item[0]} (&${name};)`,
      menu: ['Tags', 'Special', submenu],
      key: keys[name],
      rank: 45,
      markup: `&${name};`,
    };
  }),
);
