import { runInNewContext } from 'node:vm';
import { firstFit, grouped } from './entries.js';
import { packageOf } from './packages.js';

/** The modules whose functions share no prefix. Any other prefix that enough functions have names its own. */
const modules = {
  Arrays:
    /^(array_|(a|ar|k|kr|r|u|ua|uk|nat|natcase)?sort$|(compact|count|current|each|end|extract|in_array|key|key_exists|next|pos|prev|range|reset|shuffle|sizeof)$)/,
  'Classes and functions':
    /^(call_|class_|func_|function_|forward_|create_function|register_|(method|property|interface|trait)_exists|get_(called|class|declared|object|parent)|is_(a|subclass_of)$)/,
  Compression: /^(bz|gz|zlib_|(de|in)flate_|readgzfile)/,
  'Date and time':
    /^(date(_|$)|time|checkdate|getdate|gettimeofday|gm(date|mktime|strftime)|hrtime|idate|localtime|microtime|mktime|str(ftime|ptime|totime)|cal_|easter_|jd|.*tojd$)/,
  'Errors and output': /^(debug_|error_|assert|ob_|output_|flush|(trigger|user)_error|(set|restore)_(error|exception))/,
  Files:
    /^(file|f(close|eof|flush|get|lock|nmatch|open|passthru|put|read|scanf|seek|stat|tell|truncate|write)|disk|.*dir$|l?ch(grp|mod|own|root)|is_(exec|file|link|read|upl|writ)|realpath|(basename|dirname|clearstatcache|copy|getcwd|glob|link|linkinfo|l?stat|move_uploaded_file|pathinfo|read(file|link)|rename|rewind|symlink|tempnam|tmpfile|touch|umask|unlink)$)/,
  Images: /^(image|gd_|getimagesize|iptc|exif_|.*2wbmp)/,
  Mathematics:
    /^(bc|mt_|random_|is_(finite|infinite|nan)|(a?(sin|cos|tan)h?|abs|atan2|base_convert|(bin|hex|oct)dec|dec(bin|hex|oct)|ceil|deg2rad|rad2deg|exp(m1)?|f(div|mod)|floor|getrandmax|hypot|intdiv|lcg_value|log(10|1p)?|max|min|pi|pow|s?rand|round|sqrt)$)/,
  'Network and URLs':
    /^(dns_|header|http_|inet_|gethost|getproto|getserv|base64_|(raw)?url|set(raw)?cookie|p?fsockopen|ip2long|long2ip|parse_url|checkdnsrr|getmxrr|get_headers|mail$)/,
  Programs: /^(proc_|escapeshell|(exec|passthru|pclose|popen|shell_exec|system)$)/,
  'Regular expressions': /^(preg_|ereg|spliti?$)/,
  Strings:
    /^(str(?!eam_|val)|substr|html|add\w*slashes|quote|convert_|utf8_|md5|sha1|v?[fs]?printf|[lr]?trim|[lu]c(first|words)|(bin2hex|hex2bin|chop|chr|chunk_split|count_chars|crc32|crypt|echo|(ex|im)plode|join|levenshtein|metaphone|nl2br|number_format|ord|parse_str|print|similar_text|soundex|sscanf|wordwrap)$)/,
  Variables:
    /^(is_|var_|(bool|double|float|int|str)val|[gs]ettype|(un)?serialize|(empty|isset|unset|print_r|defined?|constant)$)/,
};
const smallestModule = 4;

/** Cuts a parameter list at its commas. In the older notation, what stands in square brackets is optional. */
function parametersOf(list) {
  const masked = list.replace(/= *("[^"]*"|'[^']*'|\[\])/g, (text) =>
    text.replace(/[,[\]]/g, (c) => `\0${c.charCodeAt(0)};`),
  );
  let depth = 0;
  return masked.split(',').flatMap((part) => {
    const change = (brackets) => brackets.split('[').length - brackets.split(']').length;
    const optional = depth + change(/^[\s[\]]*/.exec(part)[0]) > 0;
    depth += change(part);
    const text = part.replace(/[[\]]/g, '').replace(/\0(\d+);/g, (_, code) => String.fromCharCode(code));
    const [declaration, fallback] = text.split(/=(.*)/s).map((half) => half.trim());
    if (declaration === '' || declaration === 'void') return [];
    const words = declaration.split(/\s+/);
    const name = words.pop().replace(/[$&*}]/g, '');
    const description = [
      declaration.includes('&') && 'Passed by reference.',
      /^[^?]/.test(fallback ?? '') && `Default: ${fallback}`,
    ];
    return {
      name,
      type: words.join(' ') || undefined,
      required: (!optional && fallback === undefined && !name.includes('...')) || undefined,
      description: description.filter(Boolean).join(' ') || undefined,
    };
  });
}

function entryOf([name, [signature, description]]) {
  const [, before = '', list = '', after] = /^(.*?)\s*&?[\w:]+\s*\((.*)\)(?:\s*:\s*(\S+))?/.exec(signature) ?? [];
  const type = after ?? before.replace(/^(static|public)\s*/, '');
  return {
    kind: 'function',
    name,
    signature,
    description: description?.replace(/^\* */, '') || undefined,
    parameters: parametersOf(list),
    returns: type ? { type } : undefined,
    url: `https://www.php.net/${name}`,
  };
}

export function php() {
  const source = packageOf('ace-code');
  const program = `${source.read('src/mode/php_completions.js')}; ({ functionMap, variableMap })`;
  const { functionMap, variableMap } = runInNewContext(program, { require: () => ({}), exports: {} });
  // The rest are methods, and names from PHP's own C source, none of which can be called as written.
  const functions = Object.entries(functionMap).filter(([name]) => /^(?!dom_(?!import))[a-z][a-z\d_]*$/.test(name));
  const prefixOf = (name) => /^(snmp|oci|[^_]*)/.exec(name)[0];
  const sizes = new Map();
  for (const [name] of functions) sizes.set(prefixOf(name), (sizes.get(prefixOf(name)) ?? 0) + 1);
  const moduleOf = ({ name }) =>
    firstFit(modules, name) ??
    (sizes.get(prefixOf(name)) >= smallestModule && !/^([gs]et|parse)_/.test(name) ? prefixOf(name) : undefined);
  const variables = Object.entries(variableMap).map(([name, { type, value }]) => ({
    kind: 'other',
    name,
    signature: `${type} ${name}`,
    notes: value && [{ title: 'Keys', text: Object.keys(value).join(', ') }],
  }));
  const groups = [...grouped(variables, () => 'Predefined variables'), ...grouped(functions.map(entryOf), moduleOf)];
  const isCore = ({ name }) => /^[A-Z]/.test(name) && name !== 'Other';
  return {
    kind: 'group',
    name: 'PHP',
    description: 'The functions and predefined variables of PHP.',
    credit:
      'From the Ace editor (ace-code) by Ajax.org B.V. (BSD 3-Clause), after the source and manual of PHP by the PHP Group.',
    notes: [source.credit()],
    children: [...groups.filter(isCore), ...groups.filter((group) => !isCore(group))],
  };
}
