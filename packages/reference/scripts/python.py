# Runs in Pyodide, and describes the standard library from its own signatures and docstrings.
import importlib
import inspect
import json
import re
import sys
import warnings

MODULES = """
builtins abc argparse array atexit base64 binascii bisect calendar cmath codecs collections colorsys configparser
contextlib copy csv dataclasses datetime decimal difflib email email.message email.utils enum filecmp fileinput fnmatch
fractions ftplib functools gc getopt getpass gettext glob gzip hashlib heapq hmac html html.parser http.client
http.cookies http.server importlib inspect io ipaddress itertools json keyword locale logging math mimetypes operator os
os.path pathlib pickle platform pprint queue random re secrets shlex shutil signal smtplib socket sqlite3 statistics
string struct subprocess sys tarfile tempfile textwrap threading time timeit tomllib traceback unicodedata
urllib.parse urllib.request uuid warnings weakref xml.etree.ElementTree zipfile zlib
""".split()
VERSION = "%d.%d" % sys.version_info[:2]
warnings.simplefilter("ignore")


def parameter_of(parameter):
    stars = {parameter.VAR_POSITIONAL: "*", parameter.VAR_KEYWORD: "**"}.get(parameter.kind, "")
    described = {"name": stars + parameter.name}
    has_default = parameter.default is not parameter.empty
    if not has_default and not stars:
        described["required"] = True
    if has_default and not repr(parameter.default).startswith("<"):
        described["description"] = f"Default: {parameter.default!r}"
    if parameter.kind is parameter.KEYWORD_ONLY:
        described["byName"] = "always"
    elif parameter.kind is parameter.POSITIONAL_OR_KEYWORD:
        described["byName"] = "allowed"
    return described


def documented_parameters(name, text):
    """Some functions written in C have their signature only in their docstring, as in `range(start, stop[, step])`."""
    lists = re.findall(rf"^(?:\w+\.)?{name}\(([^()]*)\)", text, re.MULTILINE)
    if not lists or name == "dict":
        return [{"name": "*args"}]
    longest = max(lists, key=lambda found: found.count(","))
    names = re.findall(r"(?:^|[,\[])\s*(\**[A-Za-z_]\w*)(=?)", longest)
    is_keyword = lambda word: re.search(rf"\*.*\b{word}=", longest)
    return [{"name": word, **({"byName": "always"} if default and is_keyword(word) else {})} for word, default in names]


def entry_of(name, value, page, is_method=False):
    text = inspect.getdoc(value) or ""
    entry = {"kind": "function", "name": name, "description": text, "url": f"{page}#{name}"}
    try:
        signature = inspect.signature(value)
    except (TypeError, ValueError):
        return {**entry, "parameters": documented_parameters(name.split(".")[-1], text)}
    parameters = list(signature.parameters.values())[1 if is_method else 0 :]
    shown = re.sub(r"=<[^>]*>+", "=...", str(signature.replace(parameters=parameters)))
    return {**entry, "signature": name + shown, "parameters": [parameter_of(one) for one in parameters]}


def group_of(name, value, children):
    summary = (inspect.getdoc(value) or "").split("\n\n")[0]
    return {"kind": "group", "name": name, "description": summary, "children": children}


def class_of(name, cls, page):
    """A class is called like a function. With methods of its own it is a group, in which that call comes first."""
    if cls.__module__ == "builtins" and not issubclass(cls, BaseException) and cls.__name__ == name:
        method_page = page.replace("functions", "stdtypes")
    else:
        method_page = page
    methods = []
    for key, raw in sorted(vars(cls).items()):
        if not key.startswith("_") and inspect.isroutine(getattr(cls, key, None)):
            is_method = inspect.isfunction(raw) or type(raw).__name__ == "method_descriptor"
            method = entry_of(f"{name}.{key}", getattr(cls, key), method_page, is_method)
            methods.append({**method, "callee": key} if is_method else method)
    call = entry_of(name, cls, page)
    return group_of(name, cls, [call, *methods]) if methods else call


def module_of(name):
    module = importlib.import_module(name)
    is_built_in = name == "builtins"
    page = f"https://docs.python.org/{VERSION}/library/{'functions' if is_built_in else name.lower()}.html"
    is_own = lambda value: getattr(value, "__module__", None) not in MODULES or value.__module__ == name
    public = getattr(module, "__all__", None) or [key for key, value in vars(module).items() if is_own(value)]
    children = []
    for key in sorted(set(public), key=str.lower):
        value = getattr(module, key, None)
        full_name = key if is_built_in else f"{name}.{key}"
        if key.startswith("_"):
            continue
        if inspect.isclass(value):
            children.append(class_of(full_name, value, page))
        elif inspect.isroutine(value):
            children.append(entry_of(full_name, value, page))
    return group_of(name, module, children)


json.dumps(
    {
        "kind": "group",
        "name": "Python",
        "description": f"The built-in functions and the main modules of Python {VERSION}.",
        "credit": "From the standard library of Python, by the Python Software Foundation (PSF License), as Pyodide ships it.",
        "notes": [{"title": "Python (PSF-2.0)", "text": f"{sys.copyright}\n\nhttps://docs.python.org/3/license.html"}],
        "children": [module_of(name) for name in [MODULES[0], *sorted(MODULES[1:])]],
    }
)
