/* A consumer of an export: a verified TLS 1.3 handshake in memory. With a folder, it also loads the legacy provider from there. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <openssl/ec.h>
#include <openssl/err.h>
#include <openssl/ssl.h>
#if OPENSSL_VERSION_NUMBER >= 0x30000000L
#include <openssl/provider.h>
#endif

#define MUST(holds) ((holds) ? (void)0 : fail(#holds))

static void fail(const char *what)
{
    fprintf(stderr, "failed: %s\n", what);
    ERR_print_errors_fp(stderr);
    exit(1);
}

static EVP_PKEY *new_key(void)
{
    EVP_PKEY *key = NULL;
    EVP_PKEY_CTX *maker = EVP_PKEY_CTX_new_id(EVP_PKEY_EC, NULL);

    MUST(maker != NULL && EVP_PKEY_keygen_init(maker) > 0);
    MUST(EVP_PKEY_CTX_set_ec_paramgen_curve_nid(maker, NID_X9_62_prime256v1) > 0);
    MUST(EVP_PKEY_keygen(maker, &key) > 0);
    return key;
}

static X509 *new_certificate(EVP_PKEY *key)
{
    X509 *certificate = X509_new();
    X509_NAME *name = X509_NAME_new();

    MUST(X509_NAME_add_entry_by_txt(name, "CN", MBSTRING_ASC, (const unsigned char *)"consumer", -1, -1, 0));
    MUST(X509_set_subject_name(certificate, name) && X509_set_issuer_name(certificate, name));
    MUST(X509_gmtime_adj(X509_getm_notBefore(certificate), -60) && X509_gmtime_adj(X509_getm_notAfter(certificate), 600));
    MUST(X509_set_pubkey(certificate, key) && X509_sign(certificate, key, EVP_sha256()));
    return certificate;
}

int main(int count, char **args)
{
    EVP_PKEY *key = new_key();
    X509 *certificate = new_certificate(key);
    SSL_CTX *serving = SSL_CTX_new(TLS_server_method()), *calling = SSL_CTX_new(TLS_client_method());
    SSL *server, *client;
    BIO *near_end, *far_end;
    char heard[8] = "";
    int round, done = 0;

    MUST(SSL_CTX_use_certificate(serving, certificate) && SSL_CTX_use_PrivateKey(serving, key));
    MUST(X509_STORE_add_cert(SSL_CTX_get_cert_store(calling), certificate));
    SSL_CTX_set_verify(calling, SSL_VERIFY_PEER, NULL);
    server = SSL_new(serving);
    client = SSL_new(calling);
    MUST(BIO_new_bio_pair(&near_end, 0, &far_end, 0));
    SSL_set_bio(server, near_end, near_end);
    SSL_set_bio(client, far_end, far_end);
    for (round = 0; round < 10 && !done; round++)
        done = (SSL_connect(client) == 1) & (SSL_accept(server) == 1);
    MUST(done && SSL_version(client) == TLS1_3_VERSION);
    MUST(SSL_write(client, "hello", 5) == 5 && SSL_read(server, heard, 5) == 5 && strcmp(heard, "hello") == 0);
    printf("%s, %s, %s\n", OpenSSL_version(OPENSSL_VERSION), SSL_get_version(client), SSL_get_cipher(client));

#if OPENSSL_VERSION_NUMBER >= 0x30000000L
    if (count > 1) {
        MUST(OSSL_PROVIDER_set_default_search_path(NULL, args[1]) && OSSL_PROVIDER_load(NULL, "legacy"));
        MUST(EVP_Q_digest(NULL, "MD4", NULL, "", 0, (unsigned char[EVP_MAX_MD_SIZE]){ 0 }, NULL));
        puts("the legacy provider works");
    }
#endif
    return 0;
}
