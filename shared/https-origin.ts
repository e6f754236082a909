/** The name of the `meta` tag by which a page over plain HTTP learns where the server offers HTTPS. */
export const HTTPS_ORIGIN_META = 'millwright-https-origin'
