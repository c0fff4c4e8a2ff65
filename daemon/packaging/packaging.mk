# `make install`, `make uninstall` and `make deb`.

PREFIX ?= /usr/local
# A folder on Vim's 'packpath', and the same for Neovim.
VIMDIR ?= $(PREFIX)/share/vim/vimfiles
NVIMDIR ?= $(PREFIX)/share/nvim/site
ZSHDIR ?= $(PREFIX)/share/zsh/site-functions
INSTALLER = DESTDIR="$(DESTDIR)" PREFIX="$(PREFIX)" VIMDIR="$(VIMDIR)" NVIMDIR="$(NVIMDIR)" \
	ZSHDIR="$(ZSHDIR)" sh daemon/packaging/install.sh

.PHONY: install uninstall deb

install:
	@$(SETUP) build
	@$(MAKE) $(MAKE_FLAGS_PARALLEL) --silent all
	@$(INSTALLER) install $(BINARY)

uninstall:
	@$(INSTALLER) uninstall $(BINARY)

deb:
	@$(SETUP) package
	@rm -rf build/deb
	@$(MAKE) --no-print-directory install DESTDIR=build/deb/debian/mvdls PREFIX=/usr \
		ZSHDIR=/usr/share/zsh/vendor-completions
	@sh daemon/packaging/deb.sh build/deb $(VERSION) build
