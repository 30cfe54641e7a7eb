options = {'timeout': 2400, 'env': test_env, 'depends': product, 'verbose': true}

plain = static_library('plain', 'plain.c', override_options: ['optimization=2'], dependencies: core)
rates = executable('rates', 'rates.c', link_with: [plain, files_support], dependencies: core)
benchmark('rates', rates, kwargs: options)

if is_variable('user')
  latencies = executable('latencies', 'latencies.c', dependencies: user)
  benchmark('latencies', on_display, args: ['--screen', '2400x1300', latencies], kwargs: options)
endif
