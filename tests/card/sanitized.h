/* Defines SANITIZED in a build whose sanitizer has its own heap and puts guards on the stack. */
#ifndef TESTS_CARD_SANITIZED_H
#define TESTS_CARD_SANITIZED_H

#if defined __SANITIZE_ADDRESS__ || defined __SANITIZE_THREAD__
#define SANITIZED
#elif defined __has_feature
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define SANITIZED
#endif
#endif

#endif
