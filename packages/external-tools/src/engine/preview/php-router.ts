/** The path that lets a browser in, given `key`, and sends it on `to` a page. */
export const phpEntrance = '/.shoal-enter';

/** Tells the frame page where it is, and keeps the scroll position from one load to the next. */
const pageScript = `<script>document.currentScript.remove();
addEventListener('message',({source,data})=>{if(source===parent&&data==='shoal:where')parent.postMessage({shoalUrl:location.href},'*')});
try{const key='shoal.scroll:'+location.href,[left,top]=JSON.parse(sessionStorage.getItem(key)??'[0,0]');
addEventListener('load',()=>{if(left||top)scrollTo({left,top,behavior:'instant'});
addEventListener('scroll',()=>sessionStorage.setItem(key,JSON.stringify([scrollX,scrollY])))})}catch{}</script>`;

/**
 * The router script for `php -S`, which by itself would answer every program on this computer and every web site. It takes
 * the key from the environment. Returning false has PHP serve the request as usual.
 */
export const phpRouter: string = `<?php
// Shoal writes this file anew each time that it starts PHP.
$shoalAnswer = (function () {
    $key = getenv('SHOAL_PREVIEW_KEY');
    $cookie = 'shoal_preview_' . $_SERVER['SERVER_PORT'];
    $isEntering = strtok($_SERVER['REQUEST_URI'], '?') === '${phpEntrance}';
    $given = $isEntering ? $_GET['key'] ?? '' : $_COOKIE[$cookie] ?? '';
    if (!$key || !is_string($given) || !hash_equals($key, $given)) {
        http_response_code(403);
        echo 'Open this page from Shoal.';
        return true;
    }
    if ($isEntering) {
        header("Set-Cookie: $cookie=$key; Path=/; HttpOnly; SameSite=Strict");
        header('Location: ' . $_GET['to']);
        return true;
    }
    unset($_COOKIE[$cookie]);

    $script = $_SERVER['SCRIPT_FILENAME'];
    $isMissing = !is_file($script) || realpath($script) === __FILE__;
    $isCode = !$isMissing && preg_match('~[.](php[0-9]?|phtml)$~i', $script);
    $isFramed = ($_SERVER['HTTP_SEC_FETCH_DEST'] ?? '') === 'iframe';
    // PHP sends any other file after this script has ended, so what is added here would come before its headers.
    if (!$isCode && !($isFramed && ($isMissing || preg_match('~[.]html?$~i', $script)))) return false;

    if ($isFramed) register_shutdown_function(function () {
        if (preg_grep('~^content-(length:|type:(?! *text/html))~i', headers_list())) return;
        echo <<<'SCRIPT'
${pageScript}
SCRIPT;
    });
    if ($isMissing) {
        http_response_code(404);
        echo 'Not found.';
        return true;
    }
    // PHP would call every page UTF-8, over what the page itself declares.
    if (!$isCode || !preg_match('//u', file_get_contents($script))) ini_set('default_charset', '');
    if ($isCode) return preg_match('~[.]php$~i', $script) ? false : null;
    readfile($script);
    return true;
})();
if ($shoalAnswer !== null) return $shoalAnswer;

// By itself PHP runs only the ending .php. The page is run out here, so that its variables are global.
unset($shoalAnswer);
chdir(dirname($_SERVER['SCRIPT_FILENAME']));
require $_SERVER['SCRIPT_FILENAME'];
`;
