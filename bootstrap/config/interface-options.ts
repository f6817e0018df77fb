/** How the service looks, and what it asks of the browser. */
export interface InterfaceOptions {
  getCookies?: boolean;
  getTerms?: boolean;
  getAccessibility?: boolean;
  gaTagId?: string;
  showCookiesBanner?: boolean;
}
