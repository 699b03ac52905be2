#!/usr/bin/python3
"""A bare WebKitGTK browser for WebKitWebDriver.

WebKit's own MiniBrowser keeps nothing on the disk while it is driven, and asks where to put each
download. This one keeps its storage and its downloads in the folder that it is given.
"""

import sys

import gi

gi.require_version("WebKit2", "4.1")
from gi.repository import GLib, Gtk, WebKit2  # noqa: E402

profile = sys.argv[1]
storage = WebKit2.WebsiteDataManager(base_data_directory=profile, base_cache_directory=profile)
context = WebKit2.WebContext(website_data_manager=storage)


def open_window(_session):
    view = WebKit2.WebView(web_context=context, is_controlled_by_automation=True)
    window = Gtk.Window(child=view, default_width=1366, default_height=768)
    view.connect("close", lambda _: window.destroy())
    window.show_all()
    return view


def start_session(_context, session):
    application = WebKit2.ApplicationInfo()
    application.set_version(WebKit2.get_major_version(), WebKit2.get_minor_version(), WebKit2.get_micro_version())
    session.set_application_info(application)
    session.connect("create-web-view", open_window)
    session.connect("will-close", lambda _: Gtk.main_quit())


def save(download, name):
    download.set_destination(GLib.filename_to_uri(f"{profile}/downloads/{name}"))
    return True


context.set_automation_allowed(True)
context.connect("automation-started", start_session)
context.connect("download-started", lambda _, download: download.connect("decide-destination", save))
Gtk.main()
