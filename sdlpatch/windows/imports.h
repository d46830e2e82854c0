/* Redirects a program's calls to a function of a DLL. */
#ifndef SDLPATCH_WINDOWS_IMPORTS_H
#define SDLPATCH_WINDOWS_IMPORTS_H

typedef void any_function(void);

/* Makes the executable call `ours` in place of the function `name` of a DLL that is loaded. Returns
 * that function, or NULL if the executable does not import it. Other DLLs are not affected. */
any_function *imports_redirect(const char *library, const char *name, any_function *ours);

#endif
