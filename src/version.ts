/** The package's version. The build fills it in. */
export const VERSION: string = '0.0.0-source'
