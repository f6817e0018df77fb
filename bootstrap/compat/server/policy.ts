import type { HelmetOptions } from 'helmet';

/** The sources that HOF's policy allows, so that a service's own `csp` does not list them. */
export function hofSources(hasAnalytics: boolean): Record<string, string[]> {
  const fonts = ['https://design-system.service.gov.uk'];
  if (!hasAnalytics) return { fontSrc: fonts };
  return {
    fontSrc: [...fonts, 'fonts.gstatic.com'],
    styleSrc: ['www.googletagmanager.com', 'fonts.googleapis.com', 'tagmanager.google.com'],
    scriptSrc: ['www.google-analytics.com', 'ssl.google-analytics.com'],
    connectSrc: ['https://www.google-analytics.com', 'https://region1.google-analytics.com', 'https://region1.analytics.google.com'],
    imgSrc: ['www.google-analytics.com', 'ssl.gstatic.com', 'www.google.co.uk/ads/ga-audiences'],
  };
}

/** HOF lets other sites, such as a PDF converter, load a service's images, and tells a linked site where the user came from. */
export const HOF_HEADERS = {
  crossOriginResourcePolicy: false,
  crossOriginOpenerPolicy: false,
  referrerPolicy: { policy: 'strict-origin-when-cross-origin' },
} satisfies HelmetOptions;
