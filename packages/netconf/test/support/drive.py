"""Drives every operation with ncclient. Prints what it saw as JSON, and saves each schema in a folder."""
import json
import pathlib
import sys

from lxml import etree
from ncclient import manager
from ncclient.operations import RPCError
from ncclient.xml_ import to_ele

port, folder = int(sys.argv[1]), pathlib.Path(sys.argv[2])
NMDA = 'xmlns="urn:ietf:params:xml:ns:yang:ietf-netconf-nmda" xmlns:ds="urn:ietf:params:xml:ns:yang:ietf-datastores"'
seen = {}


def connect():
    return manager.connect(host='127.0.0.1', port=port, username='admin', password='admin',
                           hostkey_verify=False, allow_agent=False, look_for_keys=False)


def net(content=''):
    return f'<net xmlns="urn:net">{content}</net>'


def host(name):
    return f'<config>{net(f"<host>{name}</host>")}</config>'


def texts(reply, name):
    return [element.text for element in to_ele(reply.xml).iter('{*}' + name)]


def host_in(source):
    return texts(other.get_config(source), 'host')


def refusal(call):
    try:
        call()
    except RPCError as error:
        return error.tag


first, other, listener = connect(), connect(), connect()
listener.create_subscription(filter=('subtree', '<netconf-config-change xmlns="urn:ietf:params:xml:ns:yang:ietf-netconf-notifications"/>'))

first.edit_config(f'<config>{net("<host>é漢</host><port><name>a</name></port>")}</config>', target='running',
                  default_operation='merge', test_option='test-then-set', error_option='rollback-on-error')
seen['edit-config'] = host_in('running')
seen['notification'] = [each.text for each in listener.take_notification(timeout=30).notification_ele.iter('{*}target')]
seen['subtree'] = texts(first.get(('subtree', net('<port/>'))), 'packets')
seen['bare filter'] = texts(first.get(f'<filter>{net("<host/>")}</filter>'), 'host')
seen['xpath'] = texts(first.get(('xpath', ({'n': 'urn:net'}, '/n:status'))), 'uptime')
seen['with-defaults'] = texts(first.get_config('running', with_defaults='report-all'), 'mtu')

with first.locked('candidate'):
    seen['lock'] = refusal(lambda: other.lock('candidate'))
    first.edit_config(host('discarded'), target='candidate')
    first.discard_changes()
    seen['discard-changes'] = host_in('candidate')
    first.edit_config(host('committed'), target='candidate')
    first.validate('candidate')
    first.commit()
seen['commit'] = host_in('running')
seen['validate'] = refusal(lambda: first.validate(to_ele(
    f'<config xmlns="urn:ietf:params:xml:ns:netconf:base:1.0">{net("<uplink>none</uplink>")}</config>')))

first.edit_config(host('trial'), target='candidate')
first.commit(confirmed=True, timeout='60', persist='token')
seen['confirmed'] = host_in('running')
other.cancel_commit(persist_id='token')
seen['cancel-commit'] = host_in('running')

first.copy_config('running', 'startup')
seen['copy-config'] = host_in('startup')
first.delete_config('startup')
seen['delete-config'] = host_in('startup')

first.dispatch(to_ele(f'<edit-data {NMDA}><datastore>ds:running</datastore>{host("nmda")}</edit-data>'))
seen['get-data'] = texts(first.dispatch(to_ele(f'<get-data {NMDA}><datastore>ds:operational</datastore></get-data>')), 'host')
seen['rpc'] = texts(first.dispatch(to_ele('<echo xmlns="urn:net"><text>hi</text></echo>')), 'text')
seen['action'] = texts(first.dispatch(to_ele(
    f'<action xmlns="urn:ietf:params:xml:ns:yang:1">{net("<port><name>a</name><reset/></port>")}</action>')), 'done')

schemas = first.get(('subtree', '<netconf-state xmlns="urn:ietf:params:xml:ns:yang:ietf-netconf-monitoring"><schemas/></netconf-state>'))
for name, version in zip(texts(schemas, 'identifier'), texts(schemas, 'version')):
    (folder / f'{name}@{version}.yang').write_text(first.get_schema(name, version, 'yang').data, encoding='utf8')
(folder / 'all.xml').write_bytes(b''.join(etree.tostring(each) for each in first.get().data_ele))

listener.lock('running')
first.kill_session(listener.session_id)
seen['kill-session'] = first.lock('running').ok
seen['close-session'] = first.close_session().ok and other.lock('running').ok
print(json.dumps(seen))
